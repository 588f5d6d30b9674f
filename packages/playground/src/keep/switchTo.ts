import type { Example } from '../examples/examples.js';
import { dismiss, notify } from '../state/notices.js';
import { currentWork, fileName, openWork, select } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { isUsersOwn, setAside } from './earlierWork.js';
import { storedWork } from './storedWork.js';

/** Opens other work, and keeps the user's own within reach. */
export function switchTo(work: Work): void {
  // A folder keeps its own unsaved text, but the stored work is about to be written over.
  const isInFolder = fileName.value !== undefined;
  const previous = isInFolder ? storedWork() : currentWork();
  for (const topic of ['hint', 'link', 'switch']) dismiss(topic);
  openWork(work);
  if (!previous || !isUsersOwn(previous)) return;
  setAside(previous);
  if (isInFolder) return;
  notify('switch', {
    tone: 'info',
    message: 'The template that you had open is kept in the Examples menu.',
    action: { label: 'Go back to it', run: () => switchTo(previous) },
  });
}

export function startEmpty(): void {
  switchTo({ text: '' });
  // The new editor is there once the page has been drawn.
  requestAnimationFrame(() => select({ start: 0, end: 0 }, { focus: true }));
}

export function openExample({ work, hint }: Example): void {
  switchTo(work);
  const action = { label: 'Start with my own', run: startEmpty };
  if (hint) notify('hint', { tone: 'info', message: hint, action });
}
