import { asPipetteError } from '@liquid-pipette/core/internal';
import { encodeEdit, NEW_FILE } from '@liquid-pipette/formats/internal';
import { exactText } from '../state/exactText.js';
import { notify } from '../state/notices.js';
import type { DataFile, Work } from '../state/Work.js';
import { baseName } from '../ui/baseName.js';
import { download } from '../ui/download.js';
import type { Draft } from './Draft.js';
import { drafts } from './DraftStore.js';

/** In the encoding and with the line endings of its file. */
export function downloadText(path: string, work: Pick<Work, 'text' | 'source'>): void {
  const name = baseName(path);
  try {
    download(name, encodeEdit(work.text, work.source ?? NEW_FILE));
  } catch (error) {
    download(name, exactText(work));
    const why = asPipetteError(error).diagnostics[0]?.message;
    notify('download', { tone: 'warning', message: `${name} was downloaded as UTF-8: ${why}` });
  }
}

export function downloadData({ name, content }: DataFile): void {
  download(name.includes('.') ? baseName(name) : `${name}.txt`, content);
}

/** Its text, and its data if that is the user's own. */
export async function downloadDraft(draft: Draft): Promise<void> {
  const { name = 'template', source, format = 'text', place } = draft;
  const ending = format === 'text' ? 'liquid' : `${format}.liquid`;
  if (place?.role !== 'own data')
    downloadText(place?.path ?? source?.name ?? `${name}.${ending}`, draft);
  const data = draft.data && (await drafts.dataOf(draft.data));
  if (data && !data.isExample) downloadData(data);
}
