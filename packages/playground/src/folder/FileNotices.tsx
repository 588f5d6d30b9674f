import type { VNode } from 'preact';
import { text } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { download } from '../ui/download.js';
import { Notice } from '../ui/Notice.js';
import { Comparison } from './Comparison.js';
import type { Folder } from './Folder.js';
import type { SetAside } from './Memory.js';

const KEPT = {
  disk: 'The version that was on disk is kept here until you discard it.',
  editor: 'Your earlier edits are kept here until you discard them.',
};

/** What has happened to the open template on disk, and the ways on. */
export function FileNotices({ folder }: { folder: Folder }): VNode | null {
  const file = folder.file.value;
  if (!file) return null;
  const { path, saved } = file;
  const { setAside } = folder.memory;
  const losers = setAside.entries.value.get(path) ?? [];
  const discard = (loser: SetAside): void => {
    const rest = losers.filter((other) => other !== loser);
    setAside.set(path, rest.length ? rest : undefined);
  };
  return (
    <>
      {saved && folder.status.value === 'conflict' && (
        <Notice
          tone="warning"
          actions={
            <>
              <Button id="folder-conflict" onClick={() => folder.takeDiskVersion()}>
                Use the disk version
              </Button>
              <Button onClick={() => void folder.saveMine()}>Save mine over it</Button>
            </>
          }
        >
          <strong>{path} has changed on disk since you began to edit it.</strong> Your text is still
          in the editor, and is not saved. Whichever you choose, the other is kept.
          <Comparison onDisk={saved.text} />
        </Notice>
      )}
      {!saved && (
        <Notice tone="warning">
          <strong>{path} is no longer on disk.</strong> It was deleted or moved. Its text is still
          in the editor, and saving puts the file back.
        </Notice>
      )}
      {losers.map((loser) => (
        <Notice
          key={loser.text}
          tone="info"
          actions={
            <>
              <Button onClick={() => (text.value = loser.text)}>Put in the editor</Button>
              <Button onClick={() => download(path.split('/').at(-1) ?? path, loser.text)}>
                Download
              </Button>
              <Button onClick={() => discard(loser)}>Discard</Button>
            </>
          }
        >
          {KEPT[loser.from]}
        </Notice>
      ))}
    </>
  );
}
