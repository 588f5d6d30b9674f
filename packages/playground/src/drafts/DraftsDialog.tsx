import './DraftsDialog.css';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { servedFolder } from '../folder/openFolder.js';
import type { Draft } from '../keep/Draft.js';
import { drafts } from '../keep/DraftStore.js';
import { switchToDraft } from '../keep/switchTo.js';
import { Dialog } from '../ui/Dialog.js';
import { DraftRow } from './DraftRow.js';

export function DraftsDialog({ onClose }: { onClose(): void }): VNode {
  // Otherwise a browser that is short of room may clear them. Firefox asks the user, so it is done here.
  useEffect(() => void navigator.storage?.persist().catch(() => false), []);
  const all = drafts.all.value;

  function open(draft: Draft): void {
    onClose();
    if (!servedFolder.value?.openDraft?.(draft)) void switchToDraft(draft);
  }

  return (
    <Dialog title="Your templates" onClose={onClose}>
      <p class="muted">
        {all.length
          ? 'This browser keeps each one, with its settings and its data, until you delete it.'
          : 'There are none yet. A template is kept here as soon as you paste or change one.'}
      </p>
      {all.length > 0 && (
        <ul class="drafts">
          {all.map((draft, at) => (
            <DraftRow
              key={all.findIndex(({ id }) => id === draft.id) === at ? draft.id : draft.key}
              draft={draft}
              onOpen={() => open(draft)}
            />
          ))}
        </ul>
      )}
    </Dialog>
  );
}
