import type { Diagnostic, Location } from '@liquid-pipette/core';
import type { Text } from '@codemirror/state';
import { Decoration, placeholder, type DecorationSet, type EditorView } from '@codemirror/view';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { markLayer } from '../result/markLayer.js';
import { CodeEditor } from '../ui/CodeEditor.js';
import { dataColours } from './dataColours.js';
import { dataRequest } from './dataPlace.js';

interface Props {
  value: string;
  onChange(value: string): void;
  problems: readonly Diagnostic[];
}

const layer = markLayer();
const HINT = 'Type or paste JSON, YAML, or rows from a spreadsheet.';

export function DataEditor({ value, onChange, problems }: Props): VNode {
  const view = useRef<EditorView | undefined>(undefined);
  const request = dataRequest.value;

  useLayoutEffect(() => {
    view.current?.dispatch({ effects: layer.set(problemMarks(view.current.state.doc, problems)) });
  }, [problems]);
  useLayoutEffect(() => {
    if (!request || !view.current) return;
    const { from, to } = rangeIn(view.current.state.doc, request);
    view.current.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.current.focus();
    dataRequest.value = undefined;
  }, [request]);

  return (
    <CodeEditor
      label="Data"
      value={value}
      onChange={onChange}
      extensions={[layer.extension, dataColours, placeholder(HINT)]}
      onView={(made) => void (view.current = made)}
    />
  );
}

/** By line and column, since a file's line breaks may be longer than the editor's. It keeps to one line. */
function rangeIn(doc: Text, location: Location): { from: number; to: number } {
  const line = doc.line(Math.min(Math.max(location.line, 1), doc.lines));
  const at = (column: number): number => Math.min(line.from + column - 1, line.to);
  const to = location.endLine === location.line ? at(location.endColumn) : line.to;
  return { from: at(location.column), to };
}

function problemMarks(doc: Text, problems: readonly Diagnostic[]): DecorationSet {
  const marks = problems.flatMap(({ location, severity, message }) => {
    if (!location) return [];
    const { from, to } = rangeIn(doc, location);
    const line = Decoration.line({
      class: `data-problem tone-${severity}`,
      attributes: { title: message },
    });
    const underline =
      from < to ? [Decoration.mark({ class: 'data-underline' }).range(from, to)] : [];
    return [line.range(doc.lineAt(from).from), ...underline];
  });
  return Decoration.set(marks, true);
}
