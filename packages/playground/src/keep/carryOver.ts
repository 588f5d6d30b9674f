import { attempt } from '@liquid-pipette/core/internal';
import * as z from 'zod/mini';
import { notify } from '../state/notices.js';
import type { Work } from '../state/Work.js';
import type { Draft, DraftContent, Place } from './Draft.js';
import { drafts } from './DraftStore.js';
import { contentOf, isSameWork, isWorthKeeping, withStoredData } from './draftWork.js';
import { keysOf, read, write, type Store } from './storage.js';
import { rememberInTab } from './tabMemory.js';
import { decodeWork } from './workCodec.js';

const WORK = 'pipette.v1.work';
const EARLIER = 'pipette.v1.earlier';
const OF_FOLDER = /^pipette-folder \[("(?:\\.|[^"\\])*"),"(draft|set aside|data)"\] (.*)$/s;

const earlierSchema = z.array(z.object({ time: z.number(), json: z.string() }));
const unsavedSchema = z.object({ text: z.string(), version: z.nullable(z.string()) });
const setAsideSchema = z.array(z.object({ text: z.string(), from: z.enum(['disk', 'editor']) }));
const ownDataSchema = z.object({ name: z.string(), content: z.string() });

interface Found {
  work: Work;
  place?: Place;
  time?: number;
}

/** Makes drafts of the work in format 1, which was in Web Storage. It goes from there once they are stored. */
export async function carryOver(): Promise<void> {
  const ofFolders = keysOf('localStorage').filter((key) => OF_FOLDER.test(key));
  const places: [Store, string][] = [
    ...[EARLIER, ...ofFolders, WORK].map((key): [Store, string] => ['localStorage', key]),
    ['sessionStorage', WORK],
  ];
  if (places.every((place) => read(...place) === undefined)) return;
  const moveAll = async (): Promise<void> => {
    await drafts.refresh();
    for (const place of places) await move(...place);
  };
  // A browser that restores its tabs starts them all at once.
  const moving = navigator.locks?.request('pipette-carry-over', moveAll) ?? moveAll();
  await moving.catch(moveAll);
}

async function move(store: Store, key: string): Promise<void> {
  const json = read(store, key);
  if (json === undefined) return;
  for (const found of attempt(() => workIn(key, json)) ?? [unreadable(json)]) {
    const draft = await add(found);
    if (store === 'sessionStorage') rememberInTab(draft, found.work);
  }
  await drafts.settled();
  if (!drafts.unkept.value.length) write(store, key, undefined);
}

async function add({ work, place, time }: Found): Promise<Draft | undefined> {
  if (!place && !isWorthKeeping(work)) return undefined;
  const content: DraftContent = { ...contentOf(await withStoredData(work)), place };
  const isSame = (draft: Draft): boolean =>
    isSameWork(draft, content) && JSON.stringify(draft.place) === JSON.stringify(place);
  return drafts.all.value.find(isSame) ?? drafts.put(content, undefined, { time });
}

function workIn(key: string, json: string): Found[] {
  if (key === WORK) return [{ work: decodeWork(json) }];
  const value: unknown = JSON.parse(json);
  if (key === EARLIER)
    return earlierSchema.parse(value).map(({ time, json: one }) => {
      return attempt(() => ({ work: decodeWork(one), time })) ?? unreadable(one);
    });

  const [, quoted = '', topic, path = ''] = OF_FOLDER.exec(key) ?? [];
  const folder = JSON.parse(quoted) as string;
  if (topic === 'data') {
    const work = { text: '', data: ownDataSchema.parse(value) };
    return [{ work, place: { folder, role: 'own data', path } }];
  }
  const place: Place = { folder, role: 'template', path };
  if (topic === 'set aside')
    return setAsideSchema
      .parse(value)
      .map(({ text, from }) => ({ work: { text }, place: { ...place, keptFrom: from } }));
  const { text, version } = unsavedSchema.parse(value);
  return [{ work: { text }, place: { ...place, version: version ?? undefined } }];
}

function unreadable(text: string): Found {
  const message =
    'Some work that this browser had kept could not be read. It is in Your templates, as it was found.';
  notify('storage', { tone: 'warning', message });
  return { work: { text, name: 'Work that could not be read' }, time: 0 };
}
