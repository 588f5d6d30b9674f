import { attempt } from '@liquid-pipette/core/internal';
import type { Work } from '../state/Work.js';
import type { Draft } from './Draft.js';
import { ownDrafts } from './draftWork.js';
import { read, write } from './storage.js';
import { decodeWork, encodeWork } from './workCodec.js';

const DRAFT = 'pipette.draft';
const UNKEPT = 'pipette.shown';

/** Notes what the tab has open, for a reload: a draft, or else an example or an empty template. */
export function rememberInTab(draft: Draft | undefined, work: Work): void {
  const data = work.data?.isExample ? work.data : undefined;
  write('sessionStorage', DRAFT, draft && `${draft.id} ${draft.key}`);
  write('sessionStorage', UNKEPT, draft ? undefined : encodeWork({ ...work, data }));
}

export function draftOfTab(): Draft | undefined {
  const [id, key] = read('sessionStorage', DRAFT)?.split(' ') ?? [];
  const versions = ownDrafts().filter((draft) => draft.id === id);
  return versions.find((draft) => draft.key === key) ?? versions[0];
}

export function otherWorkOfTab(): Work | undefined {
  return attempt(() => decodeWork(read('sessionStorage', UNKEPT) ?? ''));
}
