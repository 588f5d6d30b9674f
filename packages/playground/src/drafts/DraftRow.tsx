import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { downloadDraft } from '../keep/downloads.js';
import type { Draft } from '../keep/Draft.js';
import { drafts } from '../keep/DraftStore.js';
import { openDraft } from '../keep/openDraft.js';
import { openWork } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { detailsOf, excerptOf, nameOf } from './describeDraft.js';

type Mode = 'renaming' | 'deleting';

function remove(draft: Draft): void {
  if (openDraft.value?.key === draft.key) openWork({ text: '' });
  drafts.remove(draft);
}

export function DraftRow({ draft, onOpen }: { draft: Draft; onOpen(): void }): VNode {
  const [mode, setMode] = useState<Mode>();
  const row = useRef<HTMLLIElement>(null);
  const hasBeenUsed = useRef(false);
  // The control that had the focus has just gone.
  useLayoutEffect(() => {
    if (mode || hasBeenUsed.current)
      row.current?.querySelector<HTMLElement>(mode ? '.draft-focus' : 'button')?.focus();
    hasBeenUsed.current ||= !!mode;
  }, [mode]);
  const name = nameOf(draft);
  const excerpt = excerptOf(draft);
  const done = (): void => setMode(undefined);

  if (mode === 'renaming')
    return (
      <li ref={row}>
        <Renaming draft={draft} onDone={done} />
      </li>
    );
  return (
    <li ref={row}>
      <button type="button" class="draft-open" onClick={onOpen}>
        <strong>{name}</strong>
        {excerpt && excerpt !== name && <code>{excerpt}</code>}
        <small class="muted">{detailsOf(draft)}</small>
      </button>
      {openDraft.value?.key === draft.key && <span class="badge tone-info">Open</span>}
      {drafts.unkept.value.includes(draft) && <span class="badge tone-error">Not kept</span>}
      {mode === 'deleting' ? (
        <div class="draft-actions">
          <Button onClick={() => remove(draft)}>Delete for good</Button>
          <Button class="button draft-focus" onClick={done}>
            Keep it
          </Button>
        </div>
      ) : (
        <div class="draft-actions">
          {!draft.place && (
            <Button
              variant="quiet"
              icon="edit"
              label="Rename"
              onClick={() => setMode('renaming')}
            />
          )}
          <Button
            variant="quiet"
            icon="download"
            label="Download"
            onClick={() => void downloadDraft(draft)}
          />
          <Button
            variant="quiet"
            icon="delete"
            label="Delete"
            onClick={() => setMode('deleting')}
          />
        </div>
      )}
    </li>
  );
}

function Renaming({ draft, onDone }: { draft: Draft; onDone(): void }): VNode {
  const [name, setName] = useState(nameOf(draft));
  function rename(): void {
    // It keeps its time, and so its place in the list.
    drafts.put({ ...draft, name: name.trim() || undefined }, draft, draft);
    onDone();
  }
  return (
    <>
      <input
        type="text"
        class="draft-focus"
        aria-label="Name"
        value={name}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => setName(currentTarget.value)}
        onKeyDown={(event) => {
          if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
          // Escape would close the whole list.
          event.preventDefault();
          if (event.key === 'Enter') rename();
          else onDone();
        }}
      />
      <div class="draft-actions">
        <Button variant="primary" onClick={rename}>
          Rename
        </Button>
        <Button onClick={onDone}>Cancel</Button>
      </div>
    </>
  );
}
