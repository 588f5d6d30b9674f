import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { baseName } from '../ui/baseName.js';
import { Button } from '../ui/Button.js';
import { Notice } from '../ui/Notice.js';
import { FilePicker } from './FilePicker.js';
import type { Folder } from './Folder.js';
import type { OpenFile } from './OpenFile.js';

/** The template that has the very bytes which this one had. */
function useNewName(folder: Folder, file: OpenFile): string | undefined {
  const [found, setFound] = useState<readonly string[]>([]);
  const version = file.role === 'template' ? file.baseVersion.value : undefined;
  useEffect(() => {
    setFound([]);
    if (version === undefined) return;
    void folder.inTurn(async () => setFound((await folder.server.ask('find', { version })).paths));
  }, [version, folder.listing.value]);
  return found.length === 1 ? found[0] : undefined;
}

export function GoneNotice({ folder, file }: { folder: Folder; file: OpenFile }): VNode {
  const [isPicking, setPicking] = useState(false);
  const newName = useNewName(folder, file);
  const isEdited = !!file.draft.value;
  const { templates } = folder.listing.value;
  const canMove = isEdited && file.role === 'template' && templates.length > 0;

  function closePicker(chosen?: string): void {
    setPicking(false);
    if (chosen !== undefined) void folder.moveTo(chosen);
  }

  return (
    <>
      <Notice
        tone="warning"
        actions={
          <>
            {newName !== undefined && (
              <Button variant="primary" onClick={() => void folder.moveTo(newName)}>
                {isEdited ? 'Move my text to' : 'Open'} {baseName(newName)}
              </Button>
            )}
            {canMove && (
              <Button onClick={() => setPicking(true)}>
                {newName === undefined ? 'Move my text to…' : 'Another file…'}
              </Button>
            )}
            <Button onClick={() => void folder.discard(file)}>
              {isEdited ? 'Discard my text' : 'Close it'}
            </Button>
          </>
        }
      >
        <strong>{file.path} is no longer on disk.</strong>{' '}
        {newName === undefined ? 'It was deleted or moved.' : `It seems to be ${newName} now.`} Its
        text is still in the editor, and saving puts the file back.
      </Notice>
      {isPicking && (
        <FilePicker
          label="Move your text to a template"
          paths={templates}
          unsaved={folder.drafts.unsaved.value}
          onClose={closePicker}
        />
      )}
    </>
  );
}
