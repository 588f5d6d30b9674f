import {
  forEachDiagnostic,
  lintGutter,
  nextDiagnostic,
  previousDiagnostic,
  setDiagnostics,
  type Diagnostic,
} from '@codemirror/lint';
import { Prec, type Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import type { Finding } from '@liquid-pipette/core';
import { actionOf, checked, isInTemplate, messageOf } from './findings.js';
import { fixMarks, fixOne } from './fixes.js';

function diagnosticOf(finding: Finding, basis: string): Diagnostic {
  const { severity, location, fix, suggestion } = finding;
  return {
    from: Math.min(location.start, basis.length),
    to: Math.min(location.end, basis.length),
    severity,
    message: messageOf(finding),
    actions: (fix ?? suggestion) && [
      { name: actionOf(finding), apply: () => fixOne(finding, basis) },
    ],
  };
}

/** Until the findings for a new text come, the editor moves the old underlines with the edits. */
export function followFindings(view: EditorView): () => void {
  return checked.subscribe((answer) => {
    const basis = view.state.doc.toString();
    if (answer?.state.text !== basis) return;
    const own = answer.ok
      ? answer.value.findings.filter((found) => isInTemplate(found, answer.value))
      : [];
    view.dispatch(
      setDiagnostics(
        view.state,
        own.map((found) => diagnosticOf(found, basis)),
      ),
    );
  });
}

function fixAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const fixes: (() => void)[] = [];
  forEachDiagnostic(view.state, ({ actions: [action] = [] }, from, to) => {
    if (action && from <= head && head <= to) fixes.push(() => action.apply(view, from, to));
  });
  fixes[0]?.();
  return true;
}

export const underlines: Extension = [
  Prec.low(lintGutter()),
  fixMarks,
  keymap.of([
    { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
    { key: 'Mod-.', run: fixAtCursor },
  ]),
];
