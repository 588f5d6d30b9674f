import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';

export interface MarkLayer {
  extension: Extension;
  /** An effect that replaces all of the layer's marks. */
  set(marks: DecorationSet): StateEffect<DecorationSet>;
}

/** Marks that are worked out elsewhere, and move with the text until the next ones come. */
export function markLayer(): MarkLayer {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  return { extension, set: (marks) => replace.of(marks) };
}
