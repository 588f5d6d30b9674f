import type { VNode } from 'preact';
import { Notice } from '../ui/Notice.js';
import type { Server } from './Server.js';

/** `fault` is why the folder could not be listed. */
export function ServerNotice({ server, fault }: { server: Server; fault?: string }): VNode | null {
  switch (server.status.value) {
    case 'silent':
      return (
        <Notice tone="warning">
          <strong>The playground does not answer, so files cannot be opened or saved.</strong> Look
          at its terminal: it may be paused or busy. You can go on editing.
        </Notice>
      );
    case 'stopped':
      return (
        <Notice tone="warning">
          <strong>The playground has stopped, so files cannot be opened or saved.</strong> Run{' '}
          <code>pipette playground</code> again. You can go on editing.
        </Notice>
      );
    case 'locked':
      return (
        <Notice tone="warning">
          <strong>This page has no access to the folder.</strong> Open the whole address that{' '}
          <code>pipette playground</code> printed last. If it serves the same folder, this page then
          goes on by itself.
        </Notice>
      );
    case 'running':
      return fault ? <Notice tone="error">{fault}</Notice> : null;
  }
}
