import { plural } from '@liquid-pipette/core/internal';
import type { VNode } from 'preact';
import { Notes } from '../result/Notes.js';
import { shownResult } from '../result/shownResult.js';
import { notify } from '../state/notices.js';
import { data, opened } from '../state/signals.js';
import type { DataFile } from '../state/Work.js';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { Notice } from '../ui/Notice.js';
import { call } from '../worker/call.js';
import { DataEditor } from './DataEditor.js';
import { describedData, READING } from './describedData.js';
import { editData, MAX_EDITED_LENGTH, replaced, replaceData, TYPED_NAME } from './replaceData.js';

const NO_PROBLEMS = [] as const;

export function DataBody(): VNode {
  const file = data.value;
  const content = file ? file.content : (shownResult.value.sample ?? '');
  const problems = file ? describedData.value.problems : NO_PROBLEMS;
  const isEditable = typeof content === 'string' && content.length <= MAX_EDITED_LENGTH;
  return (
    <>
      {isEditable ? (
        <DataEditor
          key={`${opened.value} ${replaced.value}`}
          value={content}
          onChange={editData}
          problems={problems}
        />
      ) : (
        file && <Summary file={file} />
      )}
      {!file && content !== '' && (
        <Notice tone="info">
          These values are made up. Edit them, or drop a JSON, YAML, CSV or Excel file.
        </Notice>
      )}
      <Notes
        label="About the data"
        notes={isEditable ? problems : problems.map((one) => ({ ...one, location: undefined }))}
      />
    </>
  );
}

function Summary({ file }: { file: DataFile }): VNode {
  const { titles } = describedData.value;
  const isLarge = file.content.length > MAX_EDITED_LENGTH;
  return (
    <div class="data-summary">
      <Icon name="file" />
      <strong>
        {file.name}
        {titles && ` has ${plural(titles.length, 'title')}`}
      </strong>
      <span class="muted">
        {isLarge ? 'It is too large to edit here.' : 'It cannot be edited as it is.'} To change it,
        save it and drop it on the page again.
      </span>
      {!isLarge && <Button onClick={() => void editCopy(file)}>Edit a copy as text</Button>}
    </div>
  );
}

async function editCopy(file: DataFile): Promise<void> {
  const reply = await call('dataAsText', undefined, READING);
  if (!reply || data.value !== file) return;
  if (reply.ok && reply.value.length <= MAX_EDITED_LENGTH)
    return replaceData(
      { name: TYPED_NAME, content: reply.value },
      `The data is now a copy of ${file.name}.`,
    );
  const why = reply.ok ? 'As text, it is too large.' : reply.diagnostics[0]?.message;
  notify('file', { tone: 'warning', message: `${file.name} cannot be edited here. ${why}` });
}
