import { computed, effect, untracked } from '@preact/signals';
import { exactText } from '../state/exactText.js';
import { files } from '../state/signals.js';
import type { Folder } from './Folder.js';
import type { PlacedDraft } from './FolderDrafts.js';

/** Keeps the worker's view of the folder current. Each change makes it start afresh, so there are few. */
export function tellWorker(folder: Folder): void {
  // The draft of a file that is gone must not hide that it is missing.
  const others = (): PlacedDraft[] =>
    [...folder.drafts.unsaved.value.values()].filter(
      ({ place: { path } }) =>
        path !== folder.path.value && folder.listing.value.templates.includes(path),
    );
  const otherKeys = computed(() => String(others().map(({ key }) => key)));
  // What could not be read is tried again when the command answers.
  const isAnswering = computed(() => folder.server.status.value === 'running');

  effect(() => {
    void [otherKeys.value, isAnswering.value];
    const { folder: root, config, templates } = folder.listing.value;
    const unsaved = Object.fromEntries(
      untracked(others).map((draft) => [draft.place.path, exactText(draft)]),
    );
    files.value =
      folder.path.value === undefined
        ? undefined
        : { ...folder.seen.value, folder: root, config, templates, unsaved };
  });
}
