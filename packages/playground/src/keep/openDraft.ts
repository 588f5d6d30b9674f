import { computed, effect, signal } from '@preact/signals';
import { dismiss, notify } from '../state/notices.js';
import { branched, currentWork, opened, openWork, setWork, workName } from '../state/signals.js';
import type { Work } from '../state/Work.js';
import { newId, type Draft } from './Draft.js';
import { drafts } from './DraftStore.js';
import { contentOf, isSameWork, isWorthKeeping, ownDrafts, workOf } from './draftWork.js';
import { rememberInTab } from './tabMemory.js';

const DELETED = 'deleted';

/** It moves on when other work takes the editor. */
const turn = computed(() => opened.value + branched.value);
const latest = signal<{ draft: Draft | undefined; turn: number } | undefined>(undefined);

/** The draft that the editor shows. An unchanged example has none, and a folder keeps its own. */
export const openDraft = computed(() =>
  latest.value?.turn === turn.value ? latest.value.draft : undefined,
);

function setOpen(draft: Draft | undefined): void {
  latest.value = { draft, turn: turn.value };
}

export function openAsDraft(work: Work, draft: Draft): void {
  openWork(work);
  setOpen(draft);
}

/** Stores each change at once, and follows those of other tabs. */
export function keepOpenDraft(): void {
  effect(() => {
    void [currentWork(), turn.value];
    // A paste changes the text first, and only then says that it is another template.
    queueMicrotask(storeWork);
  });
  effect(() => {
    void drafts.all.value;
    queueMicrotask(() => void followStore());
  });
}

function storeWork(): void {
  const work = currentWork();
  if (work.fileName !== undefined) return;
  const draft = nextDraft(work, openDraft.value);
  setOpen(draft);
  rememberInTab(draft, work);
}

function nextDraft(work: Work, open: Draft | undefined): Draft | undefined {
  if (!isWorthKeeping(work, open)) {
    if (open) drafts.remove(open);
    return undefined;
  }
  const content = contentOf(work);
  // An undo, or a link that is opened again, comes back to a draft that is there.
  const draft = open ?? ownDrafts().find((one) => isSameWork(one, content));
  if (draft && !open) content.name = workName.value = draft.name;
  const isStored =
    draft &&
    isSameWork(draft, content) &&
    draft.name === content.name &&
    draft.title === work.title;
  if (isStored) return draft;
  dismiss(DELETED);
  return drafts.put(content, draft);
}

async function followStore(): Promise<void> {
  const open = openDraft.value;
  if (!open) return;
  const [other] = ownDrafts().filter(({ id, key }) => id === open.id && key !== open.key);
  const isCurrent = ownDrafts().some(({ key }) => key === open.key);
  if (isCurrent && other) return keepBoth(open);
  if (isCurrent) return;
  if (!other) return tellOfDeletion(open);
  const work = await workOf(other);
  // An edit in the meantime is kept as a second version.
  if (!work || openDraft.value !== open) return;
  dismiss(DELETED);
  setWork(work);
  setOpen(other);
}

function keepBoth(open: Draft): void {
  setOpen(drafts.put(open, open, { id: newId() }));
  storeWork();
  const message = 'Another tab changed this template too. Both versions are in Your templates.';
  notify('both', { tone: 'info', message });
}

function tellOfDeletion(open: Draft): void {
  notify(DELETED, {
    tone: 'warning',
    message: 'This template was deleted in another tab. It is kept again if you edit it.',
    action: { label: 'Keep it', run: () => setOpen(drafts.put(open, open)) },
  });
}
