import './Dialog.css';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Button } from './Button.js';

interface Props {
  title: string;
  onClose(): void;
  children: ComponentChildren;
}

/** It is open for as long as it is rendered. Escape closes it, and the focus goes back. */
export function Dialog({ title, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();

  return (
    <dialog
      class="popup dialog"
      ref={dialog}
      aria-labelledby={id}
      onClose={onClose}
      onMouseDown={({ target }) => target === dialog.current && close()}
    >
      <div class="pane-header">
        <h2 id={id}>{title}</h2>
        <div class="pane-actions">
          <Button variant="quiet" icon="close" label="Close" onClick={close} />
        </div>
      </div>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
