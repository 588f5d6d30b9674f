import type { VNode } from 'preact';
import { Notice } from '../ui/Notice.js';
import type { Server } from './Server.js';

/** `fault` is why the folder could not be listed. */
export function ServerNotice({ server, fault }: { server: Server; fault?: string }): VNode | null {
  switch (server.status.value) {
    case 'stopped':
      return (
        <Notice tone="warning">
          <strong>The playground has stopped, so files cannot be opened or saved.</strong> Run{' '}
          <code>pipette playground</code> again. Your unsaved text is kept in this browser.
        </Notice>
      );
    case 'locked':
      return (
        <Notice tone="warning">
          <strong>This page has no access to the folder.</strong> Open the whole address that{' '}
          <code>pipette playground</code> printed last. Any unsaved text will be there.
        </Notice>
      );
    case 'running':
      return fault ? <Notice tone="error">{fault}</Notice> : null;
  }
}
