import { plural } from '@liquid-pipette/core/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { select } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { Notice } from '../ui/Notice.js';
import { DataChoice } from './DataChoice.js';
import { FileNotices } from './FileNotices.js';
import { FilePicker } from './FilePicker.js';
import type { Folder } from './Folder.js';
import { ServerNotice } from './ServerNotice.js';

const IS_APPLE = /Mac|iP(?:hone|ad)/.test(navigator.userAgent);
const MODIFIER = IS_APPLE ? '⌘' : 'Ctrl+';
const byName = new Intl.Collator('en', { numeric: true }).compare;
const BADGES = {
  saved: { label: 'Saved', tone: '' },
  unsaved: { label: 'Unsaved', tone: 'tone-warning' },
  conflict: { label: 'Changed on disk', tone: 'tone-error' },
  deleted: { label: 'Not on disk', tone: 'tone-error' },
};

export function FolderView({ folder }: { folder: Folder }): VNode {
  const [isPicking, setPicking] = useState(false);
  const { folder: root, templates, notices } = folder.listing.value;
  const drafts = folder.memory.drafts.entries.value;
  const draftNames = [...drafts.keys()].sort();
  // Unsaved templates come first, also those whose file is gone.
  const paths = useMemo(
    () => [...new Set([...draftNames, ...[...templates].sort(byName)])],
    [templates, draftNames.join('\0')],
  );
  const file = folder.file.value;
  const status = folder.status.value;
  const othersUnsaved = draftNames.filter((path) => path !== file?.path).length;

  async function save(): Promise<void> {
    await folder.save();
    // The notice with the choice is drawn by then.
    if (folder.status.value === 'conflict')
      requestAnimationFrame(() =>
        document.getElementById('folder-conflict')?.scrollIntoView({ block: 'nearest' }),
      );
  }

  async function closePicker(chosen?: string): Promise<void> {
    setPicking(false);
    if (chosen === undefined) return;
    await folder.open(chosen);
    if (folder.path.value === chosen) select({ start: 0, end: 0 }, { focus: true });
  }

  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      const isShortcut =
        (IS_APPLE ? event.metaKey : event.ctrlKey) && !event.altKey && !event.shiftKey;
      if (!isShortcut || (key !== 's' && key !== 'p')) return;
      event.preventDefault();
      if (key === 's') void save();
      else setPicking(true);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <section class="folder" aria-label="Folder">
      <div class="folder-bar">
        <span class="folder-name" title={root}>
          <Icon name="folder" />
          <span>{root.split('/').at(-1) || root}</span>
        </span>
        {paths.length > 0 || file ? (
          <button
            type="button"
            class="button folder-file"
            aria-haspopup="dialog"
            title={`Open a template (${MODIFIER}P)`}
            onClick={() => setPicking(true)}
          >
            <span class="visually-hidden">Open a template: </span>
            <span class="folder-path">
              <bdi>{file?.path ?? 'Choose a template'}</bdi>
            </span>
            <Icon name="down" />
          </button>
        ) : (
          <span class="muted">
            No templates here yet. Add a <code>.liquid</code> file, or for other names run{' '}
            <code>pipette init</code>.
          </span>
        )}
        {status && (
          <Button
            variant={status === 'unsaved' || status === 'deleted' ? 'primary' : 'plain'}
            title={`Save (${MODIFIER}S)`}
            onClick={() => void save()}
          >
            Save
          </Button>
        )}
        <span class="folder-status">
          <span role="status">
            {status ? (
              <span class={`badge ${BADGES[status].tone}`}>{BADGES[status].label}</span>
            ) : (
              paths.length > 0 && 'What is in the editor is not a file of this folder.'
            )}
          </span>
          {othersUnsaved > 0 && (
            <Button variant="quiet" onClick={() => setPicking(true)}>
              {plural(othersUnsaved, 'other')} unsaved
            </Button>
          )}
          {file?.saved && <span class="folder-format">{file.saved.format}</span>}
        </span>
        {file && <DataChoice folder={folder} />}
      </div>
      <ServerNotice server={folder.server} />
      {folder.memory.wouldLoseText && (
        <Notice tone="warning">
          This browser cannot store your unsaved text. Save it before you reload or close the page.
        </Notice>
      )}
      <FileNotices folder={folder} />
      {notices.map((notice) => (
        <Notice key={notice} tone="warning">
          {notice}
        </Notice>
      ))}
      {isPicking && (
        <FilePicker
          paths={paths}
          current={file?.path}
          unsaved={drafts}
          onClose={(chosen) => void closePicker(chosen)}
        />
      )}
    </section>
  );
}
