import './FindingsPane.css';
import type { Finding, Severity } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { opened, text } from '../state/signals.js';
import { Button } from '../ui/Button.js';
import { Icon } from '../ui/Icon.js';
import { Notice } from '../ui/Notice.js';
import { onFirstClick } from '../ui/onFirstClick.js';
import type { Checked } from '../worker/editorHandlers.js';
import { FindingRow } from './FindingRow.js';
import { checked, isInTemplate } from './findings.js';
import { fixAll, lastFix, undoFix, unfixed } from './fixes.js';

/** More rows would be drawn again at each key. */
const PAGE = 50;

function Count({
  findings,
  severity,
}: {
  findings: readonly Finding[];
  severity: Severity;
}): VNode | null {
  const count = findings.filter((found) => found.severity === severity).length;
  if (!count) return null;
  return <span class={`badge tone-${severity}`}>{plural(count, severity)}</span>;
}

function UndoFix(): VNode | null {
  if (lastFix.value?.after !== text.value || lastFix.value.opened !== opened.value) return null;
  return (
    <Button icon="undo" onClick={onFirstClick(undoFix)}>
      Undo the fix
    </Button>
  );
}

function FindingList({ result, basis }: { result: Checked; basis: string }): VNode {
  const [shown, setShown] = useState(PAGE);
  const seen = new Map<string, number>();
  const rank = ({ severity }: Finding): number => (severity === 'error' ? 0 : 1);
  const errorsFirst = result.findings.toSorted((a, b) => rank(a) - rank(b));
  const rows = errorsFirst.slice(0, shown).map((finding) => {
    // An open explanation stays open while edits move its finding.
    const nth = (seen.get(finding.rule) ?? 0) + 1;
    seen.set(finding.rule, nth);
    return (
      <FindingRow
        key={`${finding.rule} ${nth}`}
        finding={finding}
        basis={basis}
        isInTemplate={isInTemplate(finding, result)}
      />
    );
  });
  return (
    <ul class="finding-list">
      {rows}
      {result.findings.length > shown && (
        <li class="finding-more">
          <Button onClick={() => setShown(shown + PAGE)}>Show more</Button>
        </li>
      )}
    </ul>
  );
}

export function FindingsPane(): VNode {
  const answer = checked.value;
  const findings = answer?.ok ? answer.value.findings : [];
  const isClean = answer?.ok && !findings.length;

  return (
    <section class="pane findings" aria-label="Problems">
      <div class="pane-header">
        <h2>Problems</h2>
        <div class="findings-summary" role="status">
          {!answer && <span class="muted">Checking…</span>}
          <Count findings={findings} severity="error" />
          <Count findings={findings} severity="warning" />
          {isClean && <span class="badge tone-success">None found</span>}
        </div>
        <div class="pane-actions">
          <UndoFix />
          {findings.some(({ fix }) => fix) && (
            <Button icon="fix" onClick={onFirstClick(() => void fixAll())}>
              Fix all
            </Button>
          )}
        </div>
      </div>
      {unfixed.value?.text === text.value && (
        <Notice tone="warning">{unfixed.value.message}</Notice>
      )}
      {isClean && (
        <p class="findings-clean">
          <Icon name="success" />
          The checks find nothing wrong in the template.
          <small class="muted">Problems that depend on the data are shown with the result.</small>
        </p>
      )}
      {answer?.ok && !isClean && <FindingList result={answer.value} basis={answer.state.text} />}
      {answer?.ok === false && (
        <Notice tone="error">
          The template could not be checked.{' '}
          {answer.diagnostics
            .map(({ location, message }) =>
              location?.file ? `${location.file}, line ${location.line}: ${message}` : message,
            )
            .join(' ')}
        </Notice>
      )}
    </section>
  );
}
