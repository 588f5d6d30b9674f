import type { VNode } from 'preact';
import { Dialog } from '../ui/Dialog.js';

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
const KEYS = [
  ['Ctrl Space', 'Suggest what can come next'],
  [`${MOD} I`, 'Show the meaning and value at the cursor'],
  ['F2', 'Rename the variable at the cursor'],
  ['F8', 'Go to the next problem'],
  [`${MOD} .`, 'Fix the problem at the cursor'],
  [`${MOD} Z`, 'Undo an edit or a fix'],
  [`${MOD} F`, 'Find and replace'],
  ['Tab', 'Leave the editor'],
] as const;

export function HelpDialog({ onClose }: { onClose(): void }): VNode {
  return (
    <Dialog title="Help" onClose={onClose}>
      <p>
        Paste a template on the left. Its problems are listed under it as you type, and many have a
        Fix button. The result is made from sample data until you drop a JSON, YAML, CSV or Excel
        file on the page.
      </p>
      <h3>Keys in the template</h3>
      <dl class="keys">
        {KEYS.map(([keys, effect]) => (
          <div key={keys}>
            <dt>
              {keys.split(' ').map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
      <h3>Your work stays with you</h3>
      <p>
        Templates and data are never sent to another computer. This browser keeps them under Your
        templates until you delete them.
      </p>
      <p class="muted">
        The hosted preview follows the limits that Connect's vendor has published, and has not been
        compared with the service. Pipette is not affiliated with any vendor.{' '}
        <a href="THIRD-PARTY-LICENSES.txt" target="_blank" rel="noreferrer">
          Third-party licences
        </a>
      </p>
    </Dialog>
  );
}
