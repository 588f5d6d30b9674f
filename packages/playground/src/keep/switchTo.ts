import type { Example } from '../examples/examples.js';
import { exactText } from '../state/exactText.js';
import { dismissForOtherWork, notify } from '../state/notices.js';
import { openWork, select } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import type { Draft, Place } from './Draft.js';
import { drafts } from './DraftStore.js';
import { ownDrafts, workOf } from './draftWork.js';
import { openAsDraft, openDraft } from './openDraft.js';

/** Opens other work, and says where the user's own has gone. */
export function switchTo(work: Work): void {
  const previous = openDraft.value;
  dismissForOtherWork();
  openWork(work);
  if (!previous || drafts.unkept.value.includes(previous)) return;
  const run = (): void =>
    void switchToDraft(ownDrafts().find(({ id }) => id === previous.id) ?? previous);
  notify('switch', {
    tone: 'info',
    message: 'The template that you had open is kept in Your templates.',
    action: { label: 'Go back to it', run },
  });
}

/** One of a folder opens as a copy. @returns Whether it could be read. */
export async function switchToDraft(draft: Draft): Promise<boolean> {
  const work = await workOf(draft);
  if (!work) {
    const message = `The browser could not read ${draft.data?.name}, so the template that uses it was not opened. You can download it from Your templates.`;
    notify('storage', { tone: 'error', message });
    return false;
  }
  dismissForOtherWork();
  if (draft.place) openWork(copyOf(work, draft.place));
  else openAsDraft(work, draft);
  return true;
}

function copyOf(work: Work, { role, path }: Place): Work {
  if (role === 'data file') return { text: '', data: { name: path, content: exactText(work) } };
  return role === 'template' ? { ...work, name: path } : work;
}

export function startEmpty(): void {
  switchTo({ text: '' });
  // The new editor is there once the page has been drawn.
  requestAnimationFrame(() => select({ start: 0, end: 0 }, { focus: true }));
}

export function openExample({ name, work, hint }: Example): void {
  switchTo({ ...work, name });
  const action = { label: 'Start with my own', run: startEmpty };
  if (hint) notify('hint', { tone: 'info', message: hint, action });
}
