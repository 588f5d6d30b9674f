import './TemplatePane.css';
import { redo, undo } from '@codemirror/commands';
import type { VNode } from 'preact';
import { setup } from '../state/setup.js';
import { text } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { CopyButton } from '../ui/CopyButton.js';
import { download } from '../ui/download.js';
import { Inputs } from './Inputs.js';
import { Settings } from './Settings.js';
import { TemplateEditor } from './TemplateEditor.js';
import { canRedo, canUndo, runInEditor } from './templateView.js';

function downloadTemplate(): void {
  download(setup.value?.name.split('/').at(-1) ?? 'template.liquid', text.value);
}

export function TemplatePane(): VNode {
  return (
    <section class="pane template" aria-label="Template">
      <div class="pane-header">
        <h2>Template</h2>
        <div class="pane-actions">
          <Button
            variant="quiet"
            icon="undo"
            label="Undo"
            disabled={!canUndo.value}
            onClick={() => runInEditor(undo)}
          />
          <Button
            variant="quiet"
            icon="redo"
            label="Redo"
            disabled={!canRedo.value}
            onClick={() => runInEditor(redo)}
          />
          <CopyButton label="Copy the template" text={() => text.value}>
            Copy
          </CopyButton>
          <Button
            variant="quiet"
            icon="download"
            label="Download the template"
            onClick={downloadTemplate}
          >
            Download
          </Button>
        </div>
      </div>
      <Settings />
      <Inputs />
      <TemplateEditor />
    </section>
  );
}
