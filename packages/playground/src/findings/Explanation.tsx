import type { Edit, Finding } from '@liquid-pipette/core';
import { editsOf } from '@liquid-pipette/core/internal-syntax';
import type { VNode } from 'preact';
import { useLoaded } from '../ui/useLoaded.js';

const CONTEXT = 40;
const MAX_EDITS = 5;

/** An edit within its line. */
function Change({ edit: { start, end, text }, basis }: { edit: Edit; basis: string }): VNode {
  const before = basis.slice(Math.max(0, start - CONTEXT), start).replace(/^[^]*\n/, '');
  const after = text.endsWith('\n') ? '' : basis.slice(end, end + CONTEXT).replace(/\n[^]*/, '');
  return (
    <pre>
      {before.trimStart()}
      {end > start && <del>{basis.slice(start, end)}</del>}
      {text && <ins>{text}</ins>}
      {after}
    </pre>
  );
}

export function Explanation({ finding, basis }: { finding: Finding; basis: string }): VNode {
  const { rule } = finding;
  const edits = editsOf(finding);
  const loaded = useLoaded(() => import('./RulePage.js'));

  return (
    <div class="explanation">
      {edits.length > 0 && (
        <>
          <h3>What {finding.fix ? 'Fix' : 'the suggestion'} will change</h3>
          {edits.slice(0, MAX_EDITS).map((edit) => (
            <Change edit={edit} basis={basis} />
          ))}
          {edits.length > MAX_EDITS && <p>It makes {edits.length} changes in all.</p>}
        </>
      )}
      <h3>
        About the rule <code>{rule}</code>
      </h3>
      {loaded === 'failed' && (
        <p>The explanation did not load. Check your connection, and reload the page.</p>
      )}
      {typeof loaded === 'object' && <loaded.RulePage rule={rule} />}
    </div>
  );
}
