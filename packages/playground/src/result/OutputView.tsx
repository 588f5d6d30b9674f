import './OutputView.css';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { changeBetween } from '../ui/changeBetween.js';
import { CodeEditor } from '../ui/CodeEditor.js';
import { Notice } from '../ui/Notice.js';
import type { Side } from '../worker/previewHandlers.js';
import type { ShownOutput } from '../worker/previewView.js';
import { selectWriter, showWriter, written } from './linking.js';
import { markLayer } from './markLayer.js';
import { outputMarks } from './outputMarks.js';
import { scrollTogether } from './scrollTogether.js';
import { shownResult } from './shownResult.js';

interface Props {
  side: Side;
  label: string;
  output: ShownOutput;
}

const MAX_SHOWN = 500_000;
/** The editor would drop a carriage return, and so move every offset after it. */
const RETURN = '\u240d';
const layer = markLayer();

export function OutputView({ side, label, output }: Props): VNode {
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef(output);
  latest.current = output;
  const text = useMemo(() => output.text.slice(0, MAX_SHOWN).replaceAll('\r', RETURN), [output]);
  const ranges = written.value[side];

  useLayoutEffect(() => {
    // The text comes with its marks and not as `value`, since each step lays the page out.
    view.current?.dispatch({
      changes: changeBetween(view.current.state.doc.toString(), text),
      effects: layer.set(outputMarks(output, ranges, text.length)),
    });
  }, [output, ranges]);
  useLayoutEffect(() => {
    if (view.current) reveal(view.current, ranges);
  }, [ranges]);

  return (
    <>
      <CodeEditor
        label={label}
        value=""
        extensions={[
          layer.extension,
          scrollTogether,
          linkToTemplate(side, latest),
          placeholder('Nothing is printed.'),
        ]}
        onView={(made) => void (view.current = made)}
      />
      {output.text.length > MAX_SHOWN && (
        <Notice tone="info">
          This shows the first {MAX_SHOWN.toLocaleString('en')} of{' '}
          {output.text.length.toLocaleString('en')} characters. A copy has them all.
        </Notice>
      )}
    </>
  );
}

function linkToTemplate(side: Side, output: { current: ShownOutput }): Extension {
  const selected = ({ state }: EditorView): Range => ({
    start: state.selection.main.from,
    end: state.selection.main.to,
  });

  function click(event: MouseEvent, view: EditorView): void {
    const blank = (event.target as Element).closest<HTMLElement>('.output-blank');
    const { location } = output.current.blanks[Number(blank?.dataset['index'])] ?? {};
    if (location) {
      const isHere = location.file === shownResult.value.good?.file;
      return showWriter(isHere ? { range: location } : { partial: location.file });
    }
    let range = selected(view);
    if (blank) range = { start: view.posAtDOM(blank), end: view.posAtDOM(blank) };
    else if (range.start === range.end) {
      // The cursor lands between two characters, and the click was on one of them.
      const { pos, assoc } = view.posAndSideAtCoords({ x: event.clientX, y: event.clientY }, false);
      const start = assoc < 0 ? Math.max(pos - 1, 0) : pos;
      range = { start, end: start + 1 };
    }
    void selectWriter(side, range);
  }

  function enter(view: EditorView): boolean {
    void selectWriter(side, selected(view), true);
    return true;
  }

  return [
    EditorView.domEventHandlers({ click }),
    keymap.of([{ key: 'Enter', run: enter }]),
    EditorView.updateListener.of(({ transactions, view }) => {
      const isByKey = transactions.some(
        (one) => one.isUserEvent('select') && !one.isUserEvent('select.pointer'),
      );
      if (isByKey) void selectWriter(side, selected(view));
    }),
    EditorView.clipboardOutputFilter.of((copied) =>
      output.current.text.includes('\r') ? copied.replaceAll(RETURN, '\r') : copied,
    ),
    EditorView.scrollHandler.of(scrollInside),
    EditorView.contentAttributes.of({ 'aria-describedby': 'output-hint' }),
  ];
}

/** In a narrow window, CodeMirror would scroll the page too, away from where the user types. */
function scrollInside(view: EditorView, { head }: { head: number }): boolean {
  if (view.hasFocus) return false;
  const { scrollDOM } = view;
  const { top, height, from, length } = view.lineBlockAt(head);
  // A long line is wrapped over many rows.
  const within = (height * (head - from)) / Math.max(length, 1);
  scrollDOM.scrollTop = top + within - scrollDOM.clientHeight / 2;
  return true;
}

/** Scrolls only when none of the ranges is in sight. */
function reveal(view: EditorView, ranges: readonly Range[]): void {
  const shown = ranges.filter(({ start }) => start <= view.state.doc.length);
  if (!shown[0] || view.hasFocus) return;
  const { scrollTop, clientHeight } = view.scrollDOM;
  const isInSight = ({ start }: Range): boolean => {
    const { top, bottom } = view.lineBlockAt(start);
    return top >= scrollTop && bottom <= scrollTop + clientHeight;
  };
  if (!shown.some(isInSight)) view.dispatch({ effects: EditorView.scrollIntoView(shown[0].start) });
}
