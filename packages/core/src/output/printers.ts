import { Drop, toValue, type Context, type Emitter, type Liquid } from 'liquidjs';
import type { Template, Token, Value } from 'liquidjs';
import { andThen, isPending, type Task } from '../tasks/Task.js';
import { assemble } from './assemble.js';
import type { Format } from './Format.js';
import { holdsMarkup, Markup, printValue, type Piece } from './Markup.js';
import { addPieces, PieceEmitter } from './PieceEmitter.js';
import { outputNoter, tracesOf } from './traces.js';

type Stage = (input: unknown, context: Context) => unknown;

/** Renders an output or an `echo`. No generator runs unless something is pending. */
export function outputPrinter(
  { token, value, isEcho }: { token: Token; value: Value; isEcho: boolean },
  liquid: Liquid,
  format: Format | undefined,
): Template['render'] {
  const { initial, filters } = value;
  const { lenientIf, outputEscape } = liquid.options;
  const lenient = lenientIf && filters[0]?.name === 'default';
  // LiquidJS renders `block.super` to plain text, which is escaped by then.
  const isSuper = format && initial.postfix[0]?.getText() === 'block.super';

  const stages = filters.map(
    (filter): Stage =>
      (input, context) =>
        filter.render(input, context),
  );
  stages.push((last): unknown => (holdsMarkup(last) ? last : toValue(last)));
  if (isEcho && outputEscape && !filters.at(-1)?.raw) {
    stages.push((last, context) => outputEscape.call({ context, token, liquid }, last));
  }
  const note = outputNoter(token, value);

  const proceed = (
    start: unknown,
    input: unknown,
    from: number,
    context: Context,
    to: Emitter,
  ): unknown => {
    let result = input;
    for (let at = from; at < stages.length; at++) {
      result = stages[at]?.(result, context);
      if (isPending(result))
        return andThen(result, (ready) => proceed(start, ready, at + 1, context, to));
    }
    note(tracesOf(context), start, result);
    return writeData(result, token, to, format);
  };
  const begin = (found: unknown, context: Context, to: Emitter): unknown => {
    const isBlock = isSuper && context.getSync(['block']) instanceof Drop;
    const start = isBlock ? Markup.of(printValue(found)) : found;
    return proceed(start, start, 0, context, to);
  };
  return (context, to) => {
    const found = initial.evaluate(context, lenient);
    return isPending(found)
      ? andThen(found, (ready) => begin(ready, context, to))
      : begin(found, context, to);
  };
}

/** Renders a tag whose result is data. */
export function resultPrinter(tag: Template, format: Format | undefined): Template['render'] {
  return function* (context, emitter): Task<void> {
    const result: unknown = yield tag.render(context, emitter);
    if (result) writeData(result, tag.token, emitter, format);
  };
}

/** Another emitter than ours takes only finished text. */
function writeData(
  value: unknown,
  origin: Token,
  emitter: Emitter,
  format: Format | undefined,
): void {
  if (emitter instanceof PieceEmitter) {
    addPieces(emitter.pieces, value, true, origin);
    emitter.measure();
    return;
  }
  const pieces: Piece[] = [];
  addPieces(pieces, value, true, origin);
  emitter.write(assemble(pieces, format).text);
}
