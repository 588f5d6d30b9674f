import { isolateHistory } from '@codemirror/commands';
import { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Edit, Finding } from '@liquid-pipette/core';

export function actionOf({ fix }: Finding): string {
  return fix ? 'Fix' : 'Use suggestion';
}

/** One step of undo. The cursor goes to the end of the first edit, unless it is a rename. */
export function applyEdits(
  view: EditorView,
  edits: readonly Edit[],
  userEvent: 'fix' | 'rename',
): void {
  const changes = view.state.changes(
    edits.map(({ start, end, text }) => ({
      from: start,
      to: end,
      insert: Text.of(text.split('\n')),
    })),
  );
  let anchor: number | undefined;
  changes.iterChangedRanges((_from, _to, _start, end) => (anchor ??= end));
  view.dispatch({
    changes,
    selection: userEvent === 'fix' ? { anchor: anchor ?? 0 } : undefined,
    scrollIntoView: true,
    userEvent,
    annotations: isolateHistory.of('full'),
  });
  // The button is about to go away, and the keys for undo work here.
  view.focus();
}
