import { plural } from '@liquid-pipette/core/internal';
import { describeFormat } from '@liquid-pipette/formats/internal';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { select } from '../state/signals.js';
import { baseName } from '../ui/baseName.js';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { Notice } from '../ui/Notice.js';
import { DataChoice } from './DataChoice.js';
import { FileNotices } from './FileNotices.js';
import { FilePicker } from './FilePicker.js';
import type { Folder } from './Folder.js';
import { saveData, saveTemplate } from './saving.js';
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
  /** The picker is open while there is one. */
  const [picking, setPicking] = useState<{ start?: string }>();
  const { folder: root, templates, withheld, notices } = folder.listing.value;
  const draftNames = folder.drafts.unsavedPaths('template').sort();
  // Unsaved templates come first, also those whose file is gone.
  const paths = useMemo(
    () => [...new Set([...draftNames, ...[...templates].sort(byName)])],
    [templates, draftNames.join('\0')],
  );
  const file = folder.file.value;
  const dataFile = file && folder.data.current.value?.file;
  const status = file?.status.value;
  const saved = file?.saved.value;
  const format = useMemo(() => saved && describeFormat(saved.original), [saved]);
  const othersUnsaved = draftNames.filter((path) => path !== file?.path);

  function showUnsaved(): void {
    const [start, second] = othersUnsaved;
    if (second === undefined) void open(start);
    else setPicking({ start });
  }

  async function open(chosen?: string): Promise<void> {
    setPicking(undefined);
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
      if (key === 'p') setPicking({});
      else if (document.activeElement?.closest('.pane.data, .folder-data')) void saveData(folder);
      else void saveTemplate(folder);
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);

  return (
    <section class="folder" aria-label="Folder">
      <div class="folder-bar">
        <span class="folder-name" title={root}>
          <Icon name="folder" />
          <span>{baseName(root) || root}</span>
        </span>
        {paths.length + withheld.length > 0 || file ? (
          <button
            type="button"
            class="button folder-file"
            aria-haspopup="dialog"
            title={`Open a template (${MODIFIER}P)`}
            onClick={() => setPicking({})}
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
            onClick={() => void saveTemplate(folder)}
          >
            Save
          </Button>
        )}
        {file && status === 'unsaved' && (
          <Button variant="quiet" onClick={() => void folder.discard(file)}>
            Revert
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
          {othersUnsaved.length > 0 && (
            <Button variant="quiet" onClick={showUnsaved}>
              {plural(othersUnsaved.length, 'other')} unsaved
            </Button>
          )}
          {format && <span class="folder-format">{format}</span>}
        </span>
        {file && <DataChoice folder={folder} />}
      </div>
      <ServerNotice server={folder.server} />
      {file && <FileNotices folder={folder} file={file} />}
      {dataFile && <FileNotices folder={folder} file={dataFile} />}
      {notices.map((notice) => (
        <Notice key={notice} tone="warning">
          {notice}
        </Notice>
      ))}
      {picking && (
        <FilePicker
          label="Open a template"
          start={picking.start}
          withheld={withheld}
          paths={paths}
          current={file?.path}
          unsaved={folder.drafts.unsaved.value}
          onClose={(chosen) => void open(chosen)}
        />
      )}
    </section>
  );
}
