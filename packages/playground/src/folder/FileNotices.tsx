import type { VNode } from 'preact';
import { downloadText } from '../keep/downloads.js';
import { drafts } from '../keep/DraftStore.js';
import { Button } from '../ui/Button.js';
import { Notice } from '../ui/Notice.js';
import { Comparison } from './Comparison.js';
import type { Folder } from './Folder.js';
import { GoneNotice } from './GoneNotice.js';
import type { OpenFile } from './OpenFile.js';

const KEPT = {
  disk: 'The version that was on disk is kept here until you discard it.',
  editor: 'Your earlier edits are kept here until you discard them.',
  tab: 'Two tabs changed it at once. The earlier edits are kept here until you discard them.',
};

/** What has happened to an open file on disk, and the ways on. */
export function FileNotices({ folder, file }: { folder: Folder; file: OpenFile }): VNode {
  const { path } = file;
  const saved = file.saved.value;
  return (
    <>
      {saved && file.status.value === 'conflict' && (
        <Notice
          tone="warning"
          actions={
            <>
              <Button onClick={() => file.replaceText(saved.text)}>Use the disk version</Button>
              <Button
                onClick={() =>
                  void folder.inTurn(() => file.saveOver(saved), `${path} was not saved.`)
                }
              >
                Save mine over it
              </Button>
            </>
          }
        >
          <strong>{path} has changed on disk since you began to edit it.</strong> Your text is still
          in the editor, and is not saved. Whichever you choose, the other is kept.
          <Comparison onDisk={saved.text} mine={file.text} />
        </Notice>
      )}
      {!saved && <GoneNotice folder={folder} file={file} />}
      {file.drafts.setAsideFor(path).map((kept) => (
        <Notice
          key={kept.key}
          tone="info"
          actions={
            <>
              <Button onClick={() => file.replaceText(kept.text)}>Put in the editor</Button>
              <Button
                onClick={() =>
                  downloadText(path, { ...kept, source: kept.source ?? file.source.value })
                }
              >
                Download
              </Button>
              <Button onClick={() => drafts.remove(kept)}>Discard</Button>
            </>
          }
        >
          <strong>{path}:</strong> {KEPT[kept.place.keptFrom ?? 'tab']}
        </Notice>
      ))}
    </>
  );
}
