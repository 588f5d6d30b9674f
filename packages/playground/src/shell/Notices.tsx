import type { VNode } from 'preact';
import { StorageNotice } from '../drafts/StorageNotice.js';
import { dismiss, notices } from '../state/notices.js';
import { Button } from '../ui/Button.js';
import { Notice } from '../ui/Notice.js';

export function Notices(): VNode {
  return (
    <section class="notices" aria-label="Messages" aria-live="polite">
      <StorageNotice />
      {[...notices.value].map(([topic, { tone, message, action }]) => (
        <Notice
          key={topic}
          tone={tone}
          actions={
            <>
              {action && (
                <Button
                  onClick={() => {
                    dismiss(topic);
                    action.run();
                  }}
                >
                  {action.label}
                </Button>
              )}
              <Button variant="quiet" icon="close" label="Dismiss" onClick={() => dismiss(topic)} />
            </>
          }
        >
          {message}
        </Notice>
      ))}
    </section>
  );
}
