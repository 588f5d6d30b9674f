import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const KEY = Decoration.mark({ class: 'data-key' });
const COMMENT = Decoration.mark({ class: 'muted' });

/** A comment line, or a key of JSON or YAML. That is enough to tell the names from the values to edit. */
const matcher = new MatchDecorator({
  regexp: /^([\s-]*)(?:(#.*)|("(?:\\.|[^"\\])*"|[^\s"{[,;][^:,;\t]*)(?=:(?:\s|$)))/g,
  decorate(add, from, to, [, indent = '', comment]) {
    add(from + indent.length, to, comment ? COMMENT : KEY);
  },
});

export const dataColours = ViewPlugin.define(
  (view) => ({
    marks: matcher.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = matcher.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);
