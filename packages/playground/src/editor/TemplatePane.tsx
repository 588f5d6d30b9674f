import './TemplatePane.css';
import { redo, undo } from '@codemirror/commands';
import type { VNode } from 'preact';
import { downloadText } from '../keep/downloads.js';
import { exactText } from '../state/exactText.js';
import { setup } from '../state/setup.js';
import { currentWork, workName } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { CopyButton } from '../ui/CopyButton.js';
import { Inputs } from './Inputs.js';
import { Settings } from './Settings.js';
import { TemplateEditor } from './TemplateEditor.js';
import { canRedo, canUndo, runInEditor } from './templateView.js';

function downloadTemplate(): void {
  const work = currentWork();
  downloadText(work.source?.name ?? setup.value?.name ?? 'template.liquid', work);
}

export function TemplatePane(): VNode {
  return (
    <section class="pane template" aria-label="Template">
      <div class="pane-header">
        <h2>Template</h2>
        <span class="muted template-name">{workName.value}</span>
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
          <CopyButton label="Copy the template" text={() => exactText(currentWork())}>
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
