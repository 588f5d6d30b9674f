import {
  forEachDiagnostic,
  linter,
  lintKeymap,
  nextDiagnostic,
  previousDiagnostic,
  setDiagnostics,
  setDiagnosticsEffect,
  type Diagnostic,
} from '@codemirror/lint';
import {
  Annotation,
  StateEffect,
  StateField,
  type EditorState,
  type Extension,
  type Text,
} from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { Finding } from '@liquid-pipette/core';
import {
  asMeant,
  callsPartial,
  contentOf,
  editsOf,
  scan,
  type Range,
  type Statement,
} from '@liquid-pipette/core/internal-syntax';
import { languageIn } from '../colours/highlighting.js';
import type { Checked } from '../service/Service.js';
import { actionOf, applyEdits } from './fixes.js';

/** @param doc The text that was checked. */
type Shown = Omit<Checked, 'language'> & { doc: Text };

const MARK = 'cm-liquid-finding';

/** Until the findings for a new text come, the editor moves the old underlines with the edits. */
export const showFindings = StateEffect.define<Shown>();
const isOurs = Annotation.define<true>();

const shown = StateField.define<Shown | undefined>({
  create: () => undefined,
  update: (value, { effects }) => effects.find((effect) => effect.is(showFindings))?.value ?? value,
});

function diagnosticsOf({ findings, file, doc }: Shown, state: EditorState): Diagnostic[] {
  let calls: Statement[] | undefined;
  return findings.map((finding) => {
    const { severity, message, location } = finding;
    if (location.file === undefined || location.file === file)
      return ownDiagnostic(finding, doc, state);
    const { start: from, end: to } = callOf(location.file, (calls ??= callsIn(state)));
    const place = `${location.file}, line ${location.line}`;
    return { from, to, severity, markClass: MARK, message: `${place}: ${message}` };
  });
}

function ownDiagnostic(finding: Finding, doc: Text, state: EditorState): Diagnostic {
  const { severity, message, location } = finding;
  const edits = state.readOnly ? [] : editsOf(finding);
  const apply = (view: EditorView): void => {
    if (view.state.doc === doc) applyEdits(view, edits, 'fix');
  };
  return {
    from: Math.min(location.start, doc.length),
    to: Math.min(location.end, doc.length),
    severity,
    markClass: MARK,
    message,
    actions: edits.length ? [{ name: state.phrase(actionOf(finding)), apply }] : [],
  };
}

function callsIn(state: EditorState): Statement[] {
  const { statements } = scan(state.doc.toString(), languageIn(state)?.syntax ?? {}, asMeant);
  return statements.filter(({ tag }) => callsPartial(tag));
}

/** Where to show a finding of a partial: at the call that names it, or else at the first. */
function callOf(partial: string, calls: readonly Statement[]): Range {
  const stemOf = (path: string): string | undefined => path.split('/').at(-1)?.split('.')[0];
  const naming = calls.find(({ words: [name] }) => stemOf(contentOf(name)) === stemOf(partial));
  return naming ?? calls[0] ?? { start: 0, end: 0 };
}

/** CodeMirror has one list for all linters, and each that sets it drops the others' entries. */
function keepInList({ state, startState, transactions, view }: ViewUpdate): void {
  const now = state.field(shown);
  const wasReplaced = transactions.some(
    (one) =>
      !one.annotation(isOurs) && one.effects.some((effect) => effect.is(setDiagnosticsEffect)),
  );
  const isNew = now !== startState.field(shown, false) || state.readOnly !== startState.readOnly;
  if (now?.doc !== view.state.doc || !(isNew || wasReplaced)) return;
  const all = diagnosticsOf(now, state);
  forEachDiagnostic(view.state, (other, from, to) => {
    if (other.markClass !== MARK) all.push({ ...other, from, to });
  });
  view.dispatch(setDiagnostics(view.state, all), { annotations: isOurs.of(true) });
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
  shown,
  linter(null),
  EditorView.updateListener.of(keepInList),
  keymap.of([
    { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
    { key: 'Mod-.', run: fixAtCursor },
    ...lintKeymap,
  ]),
  // CodeMirror's own line is a `data:` image, which a security policy may forbid.
  EditorView.baseTheme({
    [`.cm-lintRange.${MARK}`]: {
      paddingBottom: 0,
      backgroundImage: 'none',
      textDecoration: 'underline wavy #c27c00 1px',
      textDecorationSkipInk: 'none',
      textUnderlineOffset: '3px',
    },
    [`.cm-lintRange-error.${MARK}`]: { textDecorationColor: '#e5303b' },
  }),
];
