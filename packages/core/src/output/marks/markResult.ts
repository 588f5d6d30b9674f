import { FILTERS } from '../../language/filters.js';
import { printValue, unwrapDrop } from '../../liquidjs/values.js';
import { isObject } from '../../objects.js';
import { ENTITY } from '../formats/entities.js';
import type { Authorship, Format } from '../formats/Format.js';
import { pieceOf, type Author, type Piece } from '../Piece.js';
import { LAYOUTS, splitMarked } from './layouts.js';
import { Marked } from './Marked.js';
import type { Marks, Operand } from './Marks.js';
import { byParts, byPunctuation } from './recognise.js';

/** One run of a filter. */
export interface FilterRun {
  filter: {
    /** LiquidJS's own name for it. Absent for a filter of the application's. */
    builtIn: string | undefined;
    raw: boolean;
    /** The application says that it escapes for this format. */
    escapes: boolean;
  };
  /** The input, then the arguments. */
  operands: readonly [Operand, ...Operand[]];
  result: unknown;
  /** What the filter rendered through the engine. */
  renders: readonly Marked[];
}

/** The marks of a filter's result, if it is a text. A list's are stored. What cannot be traced is data. */
export function markResult(run: FilterRun, marks: Marks, format: Format): Marked | undefined {
  const { filter, operands, result } = run;
  const { builtIn } = filter;
  if (filter.raw) return trust(run, marks);
  const row = FILTERS.get(builtIn);
  const escaping = row && format.escapedBy[row.escaping];
  if (escaping && typeof result === 'string') return markEscaped(result, escaping);

  const hasMarks = marks.areIn(operands);
  if (
    row?.keepsEntities &&
    format.escapedBy.xml &&
    typeof result === 'string' &&
    ENTITY.test(result)
  )
    return markEntities(
      (hasMarks && markBuiltIn(result, builtIn ?? '', operands, marks)) ||
        Marked.of(result, 'data'),
    );
  if (builtIn && !hasMarks && row?.layout !== 'breaks') return undefined;
  if (Array.isArray(result) && hasMarks) markList(result, run, marks);
  if (typeof result !== 'string') return undefined;
  if (!builtIn) return markCustom(result, run, marks, format, hasMarks);
  return markBuiltIn(result, builtIn, operands, marks);
}

function markBuiltIn(
  result: string,
  builtIn: string,
  operands: FilterRun['operands'],
  marks: Marks,
): Marked | undefined {
  const [input, ...args] = operands;
  // A filter such as `first` has picked an item, which has marks of its own.
  if (builtIn !== 'default' && marks.hasItems(input.value) && input.value.includes(result)) {
    return marks.ofItem(input, result);
  }
  const { layout, args: taken = [] } = FILTERS.get(builtIn) ?? {};
  const follow = layout && LAYOUTS[layout];
  const traced = follow?.({
    input: printed(input, marks),
    items: () => marks.itemsOf(input).map((item) => printed(item, marks)),
    argument: (index) =>
      taken[index] && args[index] && unwrapDrop(args[index].value) != null
        ? printed(args[index], marks)
        : undefined,
    result,
  });
  return traced?.text === result ? traced : recognise(result, textsIn(operands, marks));
}

/** A value as it prints, with its marks. */
export function printed(operand: Operand, marks: Marks): Marked {
  if (operand.marked) return operand.marked;
  if (!marks.hasItems(operand.value)) return Marked.of(printValue(operand.value), 'data');
  return Marked.join(marks.itemsOf(operand).map((item) => printed(item, marks)));
}

/** Data that a capture has already printed is still data, so `raw` leaves it as it is. */
function trust({ operands: [input], result }: FilterRun, marks: Marks): Marked | undefined {
  const trusted = (text: string): Marked =>
    marks
      .ofItem(input, text)
      ?.withAuthors(({ origin, author }) => (origin ? author : 'template')) ??
    Marked.of(text, 'template');
  if (typeof result === 'string') return trusted(result);
  if (Array.isArray(result)) {
    const texts = result.filter((item) => typeof item === 'string');
    marks.setItems(
      result,
      texts.map((value) => ({ value, marked: trusted(value) })),
    );
  }
  return undefined;
}

function markEscaped(result: string, { author, only }: Authorship): Marked | undefined {
  if (!only) return Marked.of(result, author);
  return only.test(result) ? markMatches(result, only, author) : undefined;
}

function markEntities({ pieces, text }: Marked): Marked {
  const split = (piece: Piece): Piece[] =>
    piece.text
      .split(ENTITY)
      .map((part, at) => pieceOf(part, at % 2 ? 'entity' : piece.author, piece.origin, piece.print))
      .filter((part) => part.text);
  return new Marked(pieces.flatMap(split), text);
}

/** @param pattern Its group leaves what it matched at the odd places of a split. */
function markMatches(result: string, pattern: RegExp, author: Author): Marked {
  const pieces: Piece[] = [];
  result.split(pattern).forEach((text, at) => {
    if (text) pieces.push(pieceOf(text, at % 2 ? author : 'data'));
  });
  return new Marked(pieces, result);
}

function markList(result: unknown[], { filter, operands }: FilterRun, marks: Marks): void {
  const [input, separator] = operands;
  if (operands.some(({ value }) => value === result)) return;
  const row = FILTERS.get(filter.builtIn);
  if (row?.reads === 'split') {
    const parts = splitMarked(printed(input, marks), separator && printed(separator, marks));
    marks.setItems(
      result,
      parts.map((marked) => ({ value: marked.text, marked })),
    );
    return;
  }
  const usesArguments = !row || row.addsItems;
  const items = (usesArguments ? operands : [input]).flatMap((operand) => marks.itemsOf(operand));
  marks.setItems(result, items);
  for (const group of row?.reads === 'groups' ? result : []) {
    if (isObject(group) && Array.isArray(group['items'])) marks.setItems(group['items'], items);
  }
}

function markCustom(
  result: string,
  { filter, operands, renders }: FilterRun,
  marks: Marks,
  format: Format,
  hasMarks: boolean,
): Marked | undefined {
  const [{ value: input, marked }] = operands;
  if (result === input) return marked;
  if (filter.escapes || (typeof input === 'string' && format.unescape(result) === input)) {
    // Few escape a carriage return, which a parser would drop.
    return markEscaped(result, { author: 'literal', only: /([^\r]+)/ });
  }
  if (!hasMarks && !renders.length) return undefined;

  const given = textsIn(operands, marks);
  // A template that the filter was given as data is data. One of its own is like a literal.
  const rendered = renders.map((render) =>
    render.withAuthors(({ author, origin }) => {
      const isFromData =
        origin && given.some((one) => isData(one) && one.text.includes(origin.input));
      if (isFromData) return 'data';
      return author === 'template' ? 'argument' : author;
    }),
  );
  return rendered.find(({ text }) => text === result) ?? recognise(result, [...given, ...rendered]);
}

/** @param known The input comes first. */
function recognise(result: string, known: readonly Marked[]): Marked {
  const [input] = known;
  const aligned = input && byPunctuation(result, input);
  if (aligned) return new Marked(aligned, result);
  // Changed data cannot be found in the result. A literal that also stood in it may then be data too.
  const lost = known.filter((one) => isData(one) && !result.includes(one.text));
  const certain = known.filter(({ text }) => !lost.some((one) => one.text.includes(text)));
  return new Marked(byParts(result, certain, 'data'), result);
}

function isData({ pieces }: Marked): boolean {
  return pieces.some(({ author }) => author === 'data');
}

/** The texts among some operands and their items. No other value is asked to print itself. */
function textsIn(operands: readonly Operand[], marks: Marks): Marked[] {
  return operands
    .flatMap((operand) => marks.itemsOf(operand))
    .flatMap(({ value, marked }) =>
      typeof value === 'string' ? (marked ?? Marked.of(value, 'data')) : [],
    );
}
