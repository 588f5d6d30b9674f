import type { FilterImplOptions } from 'liquidjs';
import { handlerOf, isBuiltInFilter } from '../liquidjs/builtIns.js';
import { isQuoted, type FilterToken } from '../liquidjs/tokens.js';
import { isObject, ownValue } from '../objects.js';
import { andThen, type Task } from '../tasks/Task.js';
import type { Format } from './Format.js';
import { holdsMarkup, listOfMarked, mapMarkup, Markup, withoutMarkup } from './Markup.js';
import { printValue, type Piece } from './Markup.js';

type Handler = (this: { token: FilterToken }, ...operands: unknown[]) => unknown;

/** The name of a filter that takes the markup off a value. No template has it. */
export const UNWRAP = '\ufddaunwrap';

// Unicode keeps these code points for a program's internal use.
const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdd7]/g;
const MASK_RUNS = /([\ufdd0-\ufdd7]+)/;

/**
 * Makes a filter keep track of markup. The filter always runs on plain text, and that is the
 * result. When an operand holds markup, it runs again with the markup's structural characters
 * masked, and the masks show where they went. Whatever cannot be traced to the author is data.
 */
export function trackMarkup(
  name: string,
  filter: FilterImplOptions,
  format: Format,
): FilterImplOptions {
  const handler = handlerOf(filter) as Handler;
  if (name === 'raw') return { raw: true, handler: trust };
  const stays = ownValue(format.escapedBy, name);
  const isEscape = name === 'escape' && isBuiltInFilter(name, handler);
  const takesExpression = name.endsWith('_exp') && isBuiltInFilter(name, handler);
  const markEscaped = (result: unknown): unknown => {
    if (typeof result !== 'string') return result;
    if (stays === format.structural) return Markup.of(result, isEscape);
    return unmask(mask(result, stays ?? '', format), format);
  };
  const tracked: Handler = function (...operands) {
    // These compare the expression's results by identity, which markup would not survive.
    if (takesExpression) operands[2] = `${printValue(operands[2])} | ${UNWRAP}`;
    if (stays !== undefined) {
      const plain = operands.some(holdsMarkup) ? operands.map(withoutMarkup) : operands;
      return andThen(handler.apply(this, plain), markEscaped);
    }
    if (!operands.some(holdsMarkup)) return handler.apply(this, operands);
    return traced(name, (given) => handler.apply(this, given), operands, this.token, format);
  };
  return { raw: typeof filter === 'object' && filter.raw, handler: tracked as never };
}

/** Data that a capture holds is still data, so `raw` leaves it as it is. */
function trust(value: unknown): unknown {
  if (Array.isArray(value)) return listOfMarked(value.map(trust));
  return typeof value === 'string' ? Markup.of(value) : value;
}

function* traced(
  name: string,
  apply: (operands: unknown[]) => unknown,
  operands: unknown[],
  token: FilterToken,
  format: Format,
): Task<unknown> {
  const result: unknown = yield apply(operands.map(withoutMarkup));
  const masked = operands.map((operand) =>
    mapMarkup(operand, (markup) => maskMarkup(markup, format)),
  );
  // A literal argument is markup when the input is. Added to data, it is text like the data.
  const withLiterals = masked.map((operand, at) => {
    const argument = token.args[at - 1];
    const isLiteral = !Array.isArray(argument) && isQuoted(argument) && typeof operand === 'string';
    return isLiteral ? mask(operand, format.structural, format) : operand;
  });
  for (const attempt of holdsMarkup(operands[0]) ? [withLiterals, masked] : [masked]) {
    let shadow: unknown;
    try {
      shadow = yield apply(attempt);
    } catch {
      continue;
    }
    if (name === 'newline_to_br' && typeof shadow === 'string') {
      shadow = shadow.replaceAll('<br />\n', mask('<br />\n', format.structural, format));
    }
    const marked = align(result, shadow, format, holdsMarkup(operands[0]));
    if (marked) return marked.value;
  }
  return result;
}

/** The result with the shadow's markup, if the two agree. */
function align(
  result: unknown,
  shadow: unknown,
  format: Format,
  fromMarkup: boolean,
): { value: unknown } | undefined {
  if (typeof result === 'string') {
    if (typeof shadow !== 'string') return undefined;
    if (shadow === result && !fromMarkup) return { value: result };
    const markup = unmask(shadow, format);
    return String(markup) === result ? { value: markup } : undefined;
  }
  if (!Array.isArray(result) || result === shadow) {
    return isObject(result) || result === shadow ? { value: result } : undefined;
  }
  if (!Array.isArray(shadow) || shadow.length !== result.length) return undefined;
  const items = result.map((item, at) => align(item, shadow[at], format, false));
  return items.includes(undefined)
    ? undefined
    : { value: listOfMarked(items.map((item) => item?.value)) };
}

function maskMarkup({ pieces }: Markup, format: Format): string {
  return printValue(
    pieces.map(({ text, isData }) => (isData ? text : mask(text, format.structural, format))),
  );
}

function mask(text: string, characters: string, { structural }: Format): string {
  let masked = text;
  for (const char of characters) {
    masked = masked.replaceAll(char, String.fromCharCode(FIRST_MASK + structural.indexOf(char)));
  }
  return masked;
}

function unmask(masked: string, { structural }: Format): Markup {
  const original = (char: string): string => structural.charAt(char.charCodeAt(0) - FIRST_MASK);
  const pieces = masked
    .split(MASK_RUNS)
    .map((text, at): Piece => ({ text: text.replace(MASKS, original), isData: at % 2 === 0 }));
  return new Markup(pieces.filter(({ text }) => text));
}
