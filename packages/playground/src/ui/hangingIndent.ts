import type { Extension, Range } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

const MAX_COLUMNS = 16;

/** The rest of a wrapped line stands under its start, so that the nesting stays readable. */
export const hangingIndent: Extension = EditorView.decorations.of(
  ({ state: { doc }, viewport }) => {
    const lines: Range<Decoration>[] = [];
    for (let at = viewport.from; at <= viewport.to;) {
      const { from, to, text } = doc.lineAt(at);
      const columns = Math.min(text.search(/[^ ]/), MAX_COLUMNS);
      if (columns > 0)
        lines.push(Decoration.line({ attributes: { style: `--indent:${columns}ch` } }).range(from));
      at = to + 1;
    }
    return Decoration.set(lines);
  },
);
