import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Icon } from '../ui/Icon.js';
import { takeFiles } from './takeFiles.js';

/** Takes the files that are dropped anywhere on the page. */
export function DropZone(): VNode | null {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    // A drag enters each element before it leaves the last.
    let depth = 0;
    const handlers: Record<string, (transfer: DataTransfer) => void> = {
      dragenter: () => depth++,
      dragleave: () => (depth = Math.max(depth - 1, 0)),
      dragover: (transfer) => (transfer.dropEffect = 'copy'),
      drop(transfer) {
        depth = 0;
        void takeFiles([...transfer.files]);
      },
    };
    const listen = (event: Event): void => {
      const { dataTransfer } = event as DragEvent;
      if (!dataTransfer?.types.includes('Files')) return;
      // Otherwise an editor would insert the file, or the browser would leave the page for it.
      event.preventDefault();
      event.stopPropagation();
      handlers[event.type]?.(dataTransfer);
      setOver(depth > 0);
    };
    const listening = new AbortController();
    for (const type of Object.keys(handlers))
      addEventListener(type, listen, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div class="drop-zone">
      <div>
        <Icon name="upload" />
        <strong>Drop a file of data, or a template</strong>
        <span class="muted">Data may be JSON, YAML, CSV or Excel. It stays on this computer.</span>
      </div>
    </div>
  );
}
