import type { VNode } from 'preact';
import { downloadDraft } from '../keep/downloads.js';
import { drafts } from '../keep/DraftStore.js';
import { Button } from '../ui/Button.js';
import { Notice } from '../ui/Notice.js';

/** It cannot be dismissed, and goes when all is stored again. */
export function StorageNotice(): VNode | null {
  const unkept = drafts.unkept.value;
  const isRefused = drafts.isRefused.value;
  if (!unkept.length && !isRefused) return null;
  const downloadAll = (): void => unkept.forEach((draft) => void downloadDraft(draft));
  return (
    <Notice
      tone={unkept.length ? 'error' : 'warning'}
      actions={
        unkept.length > 0 && (
          <Button icon="download" onClick={downloadAll}>
            Download your work
          </Button>
        )
      }
    >
      <strong>
        This browser cannot keep your work, since its storage is {isRefused ? 'turned off' : 'full'}
        .
      </strong>{' '}
      Your changes may be lost when you reload or close the page. Download them first
      {isRefused ? '.' : ', or make room in Your templates.'}
    </Notice>
  );
}
