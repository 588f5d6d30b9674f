import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { LinkError, toFragment } from '../keep/link.js';
import { withoutData } from '../keep/workCodec.js';
import { currentWork } from '../state/signals.js';
import { CopyButton } from '../ui/CopyButton.js';
import { Dialog } from '../ui/Dialog.js';
import { Notice } from '../ui/Notice.js';

/** Some mail and chat programs cut a link that is longer. */
const SAFE_LENGTH = 4000;
const IS_LOCAL = /^(?:localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);

export function ShareDialog({ onClose }: { onClose(): void }): VNode {
  const [work] = useState(currentWork);
  const [withData, setWithData] = useState(false);
  const [made, setMade] = useState<{ withData: boolean; link?: string; fault?: string }>();
  useEffect(() => {
    let isWanted = true;
    void toFragment(withData ? work : withoutData(work))
      .then(
        (fragment) => ({ link: `${location.origin}${location.pathname}#${fragment}` }),
        (error: unknown) => ({
          fault: error instanceof LinkError ? error.message : 'This browser cannot make a link.',
        }),
      )
      .then((outcome) => isWanted && setMade({ ...outcome, withData }));
    return () => void (isWanted = false);
  }, [withData]);
  // A link with data must never stand beside a box that says it has none.
  const { link = '', fault = '' } = made?.withData === withData ? made : {};

  return (
    <Dialog title="Share a link" onClose={onClose}>
      <p>
        The template is inside the link itself, so nothing is uploaded. Anyone who has the link can
        read it.
      </p>
      <div class="share-link">
        <input
          type="text"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <CopyButton variant="primary" text={() => link} disabled={!link}>
          Copy link
        </CopyButton>
      </div>
      {work.data ? (
        <label class="share-data">
          <input
            type="checkbox"
            checked={withData}
            onChange={({ currentTarget }) => setWithData(currentTarget.checked)}
          />
          <span>
            Include all of the data in {work.data.name}
            <small class="muted">Without it, the link opens with sample data.</small>
          </span>
        </label>
      ) : (
        <p class="muted">It opens with sample data, as you see it now.</p>
      )}
      {fault && <Notice tone="error">{fault}</Notice>}
      {link.length > SAFE_LENGTH && (
        <Notice tone="warning">
          This link has {link.length.toLocaleString('en')} characters. Some mail and chat programs
          cut long links short.
        </Notice>
      )}
      {work.fileName !== undefined && (
        <Notice tone="warning">The link holds neither the folder's config nor its partials.</Notice>
      )}
      {IS_LOCAL && (
        <Notice tone="info">This page runs on your computer, so the link opens only here.</Notice>
      )}
    </Dialog>
  );
}
