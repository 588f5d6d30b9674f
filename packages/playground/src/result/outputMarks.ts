import { Decoration, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { ShownOutput } from '../worker/previewView.js';

const VALUE = Decoration.mark({ class: 'output-value' });
const DIFFERENCE = Decoration.mark({ class: 'output-difference' });
const WRITTEN = Decoration.mark({ class: 'output-written' });

/** Stands where nothing was printed. Its word comes from CSS, so that it is never copied. */
class Blank extends WidgetType {
  /** @param index Its place among the output's blanks, or -1 where a whole branch is missing. */
  constructor(
    readonly classes: string,
    readonly index: number,
  ) {
    super();
  }

  override eq(other: Blank): boolean {
    return other.classes === this.classes && other.index === this.index;
  }

  override toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = `output-blank ${this.classes}`;
    element.dataset['index'] = String(this.index);
    element.setAttribute('role', 'img');
    element.setAttribute('aria-label', 'blank');
    element.title = 'Nothing is printed here';
    return element;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

/** @param length How much of the output is shown. */
export function outputMarks(
  { values, blanks, differences }: ShownOutput,
  written: readonly Range[],
  length: number,
): DecorationSet {
  const marks = (mark: Decoration, ranges: readonly Range[]): ReturnType<Decoration['range']>[] =>
    ranges
      .filter(({ start, end }) => start < end && start < length)
      .map(({ start, end }) => mark.range(start, Math.min(end, length)));
  const emptyAt = (ranges: readonly Range[]): Set<number> =>
    new Set(ranges.filter(({ start, end }) => start === end).map(({ start }) => start));

  const [differing, chosen] = [emptyAt(differences), emptyAt(written)];
  const printedAt = new Set(blanks.map(({ at }) => at));
  const places = [
    ...blanks.map(({ at }, index) => ({ at, index })),
    ...[...differing].filter((at) => !printedAt.has(at)).map((at) => ({ at, index: -1 })),
  ];
  const widgets = places
    .filter(({ at }) => at <= length)
    .map(({ at, index }) => {
      const classes = [
        differing.has(at) && 'output-difference',
        chosen.has(at) && 'output-written',
      ];
      const widget = new Blank(classes.filter(Boolean).join(' '), index);
      return Decoration.widget({ widget, side: 1 }).range(at);
    });

  return Decoration.set(
    [
      ...marks(VALUE, values),
      ...marks(DIFFERENCE, differences),
      ...marks(WRITTEN, written),
      ...widgets,
    ],
    true,
  );
}
