import type { Template } from 'liquidjs';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import { doubtAboutDate } from '../diagnostics/doubtAboutDate.js';
import { spanLocator } from '../diagnostics/Span.js';
import { shorten } from '../diagnostics/wording.js';
import { isTextButNoNumber } from '../diagnostics/wrongTypes.js';
import { codesMadeBy, FILTERS } from '../language/filters.js';
import { builtInFiltersOf } from '../liquidjs/builtInFiltersOf.js';
import { withWrappedFilter, type Handler } from '../liquidjs/copies.js';
import { fieldsOf } from '../liquidjs/tagFields.js';
import { filterCalls, isQuoted } from '../liquidjs/tokens.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { ENTITY } from '../output/formats/entities.js';
import { EscapedTexts, hasBrokenCodes } from './EscapedTexts.js';
import { FRAME, type Frame, type Framed } from './Frame.js';

/** One run of a built-in filter. */
interface WatchedRun {
  name: string;
  operands: readonly unknown[];
  result: unknown;
  run: Frame['run'];
  /** Runs it again, on another input. */
  runOn(input: string): unknown;
}

type Watcher = (call: WatchedRun) => Pick<Diagnostic, 'rule' | 'message'> | undefined;

const MAX_SHOWN = 60;

/**
 * A statement whose filters warn of a value that they get wrong. Their results stay.
 * @param followsCodes The template both escapes text and has a filter that may break escape codes.
 */
export function withValueWarnings(statement: Template, followsCodes: boolean): Template {
  return builtInFiltersOf(statement).reduce((node, name) => {
    const watch = watcherOf(name, statement, followsCodes);
    if (!watch) return node;
    const takesNumbers = FILTERS.get(name)?.takes === 'number';
    const watched = (filter: Handler): Handler =>
      function (...operands) {
        const result = filter.apply(this, operands);
        // This is the usual case, and on the hot path.
        if (takesNumbers && typeof operands[0] !== 'string' && typeof operands[1] !== 'string')
          return result;
        const run = (this.context as Framed)[FRAME]?.run;
        const runOn = (input: string): unknown => filter.call(this, input, ...operands.slice(1));
        const found = run && watch({ name, operands, result, run, runOn });
        if (found)
          run.warnOnce(statement, () => ({
            ...found,
            severity: 'warning',
            location: spanLocator()(statement.token),
          }));
        return result;
      };
    return withWrappedFilter(node, name, watched);
  }, statement);
}

function watcherOf(name: string, statement: Template, followsCodes: boolean): Watcher | undefined {
  const { takes, reads, escaping, escapesOnce, breaksCodes, gives } = FILTERS.get(name) ?? {};
  if (takes === 'date') return unclearDate;
  if (takes === 'number' || reads === 'sum') return notANumber;
  const entity = escaping === 'xml' && !escapesOnce && entityAddedBefore(name, statement);
  if (entity) return (call) => brokenCodes(call) ?? escapedEntity(call, entity);
  const keepsCodes = breaksCodes ?? (gives === 'text' && escaping === 'kept');
  return followsCodes && (keepsCodes || codesMadeBy(name)) ? brokenCodes : undefined;
}

const unclearDate: Watcher = ({ name, operands, result }) => {
  const value = unwrapDrop(operands[0]);
  const doubt = doubtAboutDate(value, name === 'date' ? operands[1] : undefined);
  if (!doubt) return undefined;
  const outcome = result === operands[0] ? 'left it as it is' : `turned it into ${shown(result)}`;
  const message = `${shown(value)} ${doubt}. "${name}" ${outcome}. Write a date as year-month-day, such as 2025-04-03.`;
  return { rule: 'unclear-date', message };
};

const notANumber: Watcher = ({ name, operands }) => {
  const [input, key] = operands;
  const isSum = FILTERS.get(name)?.reads === 'sum';
  const numbers = isSum
    ? [input].flat().map((item) => (key ? valueAt(item, String(key)) : item))
    : operands;
  const text = numbers.find(isTextButNoNumber);
  if (text === undefined) return undefined;
  const message = `${shown(text)} is not a number, so "${name}" took it for 0. Correct the data, or first take the number out of the text, as with "split".`;
  return { rule: 'wrong-type', message };
};

/** No getter is run a second time. */
function valueAt(item: unknown, path: string): unknown {
  const own = (holder: unknown, key: string): unknown =>
    Object.getOwnPropertyDescriptor(holder ?? {}, key)?.value;
  return path.split('.').reduce(own, item);
}

const brokenCodes: Watcher = ({ name, operands: [input, sought], result, run, runOn }) => {
  if (typeof input !== 'string') return undefined;
  const made = codesMadeBy(name);
  const codes = made ?? run.escapedTexts?.codesIn(input);
  if (!codes || (made && result === input && made !== 'mixed')) return undefined;
  const { breaksCodes } = FILTERS.get(name) ?? {};
  // Authors change or undo an escaping by seeking its codes.
  const isDeliberate = breaksCodes === 'searches' && /&#?\w+;|^&$|%/.test(String(sought));
  if (!isDeliberate) (run.escapedTexts ??= new EscapedTexts()).note(result, codes);
  if (!breaksCodes || isDeliberate || !hasBrokenCodes(codes, [input, result], runOn))
    return undefined;
  const message = `"${name}" took the escape codes in ${shown(input)} for plain letters, and gave ${shown(result)}. Use "${name}" on the text itself, and escape after it.`;
  return { rule: 'escape-order', message };
};

function escapedEntity(
  { name, operands: [input] }: WatchedRun,
  entity: string,
): ReturnType<Watcher> {
  if (!String(input).includes(entity)) return undefined;
  const message = `"${name}" escaped the "${entity}" that was added before it, so a reader sees it as written. Escape first, or add the character itself.`;
  return { rule: 'escape-order', message };
}

/** An entity in the text that an earlier filter of the statement adds. */
function entityAddedBefore(name: string, statement: Template): string | undefined {
  const { value } = fieldsOf('echo', statement);
  const calls = value ? filterCalls(value).map(({ token }) => token) : [];
  const earlier = calls.slice(
    0,
    Math.max(
      calls.findLastIndex((token) => token.name === name),
      0,
    ),
  );
  const added = earlier.flatMap(({ name: adding, args }) =>
    args.filter((_argument, at) => !FILTERS.get(adding)?.args?.[at]?.role),
  );
  const texts = added.map((one) => (!Array.isArray(one) && isQuoted(one) ? one.content : ''));
  return ENTITY.exec(texts.join(' '))?.[0];
}

function shown(value: unknown): string {
  return JSON.stringify(shorten(String(value), MAX_SHOWN));
}
