import { effect } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { currentWork } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { read, write, type Store } from './storage.js';
import { decodeWork, encodeWork, withoutData } from './workCodec.js';

const SAVE_AFTER_MS = 300;
/** A browser stores about five million characters for a site. */
const MAX_DATA_LENGTH = 1_500_000;
/** A tab keeps its own work over a reload, and a new tab starts from the latest. */
const STORES: readonly Store[] = ['sessionStorage', 'localStorage'];

export function storedWork(): Work | undefined {
  const json = STORES.map((store) => read(store, 'work')).find(Boolean);
  try {
    return json ? decodeWork(json) : undefined;
  } catch {
    const message = 'The work that this browser had kept could not be read.';
    notify('storage', { tone: 'warning', message });
    return undefined;
  }
}

let lastTrouble: string | undefined;

export function storeWork(work: Work, stores = STORES): void {
  const store = (what: Work): boolean => {
    const json = encodeWork(what);
    return stores.map((name) => write(name, 'work', json)).every(Boolean);
  };
  let trouble: string | undefined;
  if ((work.data?.content.length ?? 0) > MAX_DATA_LENGTH || !store(work)) {
    trouble = store(withoutData(work))
      ? 'Your data is too large for the browser to keep. After a reload you will have the template, and must add the data again.'
      : 'The browser cannot keep your work, so a reload would lose it. Download the template before you leave.';
  }
  if (trouble === lastTrouble) return;
  lastTrouble = trouble;
  if (trouble) notify('storage', { tone: 'warning', message: trouble });
  else dismiss('storage');
}

/** Stores each later change. A folder's templates are kept on disk instead. */
export function keepStoring(): void {
  let unsaved: Work | undefined;
  let isFirst = true;
  const save = (): void => {
    if (unsaved) storeWork(unsaved);
    unsaved = undefined;
  };
  effect(() => {
    const work = currentWork();
    if (!isFirst && work.fileName === undefined) unsaved = work;
    isFirst = false;
    const timer = setTimeout(save, SAVE_AFTER_MS);
    return () => clearTimeout(timer);
  });
  addEventListener('pagehide', save);
  document.addEventListener('visibilitychange', save);
}
