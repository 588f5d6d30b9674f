import type { Reading } from '../../language/FilterRow.js';
import { takesExpression } from '../../language/filters.js';
import { compare, searchFor } from '../expressions/compare.js';
import { property } from '../expressions/property.js';
import { knownCount } from '../values/constants.js';
import { itemsOf, turnsOf } from '../values/items.js';
import { join, joinAll } from '../values/join.js';
import { textFrom, textWithout } from '../values/texts.js';
import { isExact, listOf, ofConstant, SCALAR, UNDEFINED, values } from '../values/Values.js';
import type { Values } from '../values/Values.js';
import type { FilterCall, FilterReader } from './FilterCall.js';
import { noteMatch } from './noteMatch.js';
import { byDottedKey, byExpression, byPathKey } from './selectors.js';

/** What a built-in filter reads, and what it may give. Its row in `language/` names one of these. */
export const READINGS: Readonly<Record<Reading, FilterReader>> = {
  text,
  // The arguments do not reach the result.
  input: (call) => readAsText(call, textFrom([call.input])),
  replace: replacing,
  lines: (call) => readAsText(call, textWithout(call.input, '\r\n')),
  uri: (call) => readAsText(call, textWithout(call.input, '<>"\\\r\n')),
  breaks: (call) => join(text(call), textFrom([ofConstant('<br />')])),
  scalar: (call) => readAsText(call, SCALAR),
  xml: (call) => readAsText(call, textFrom([call.input], 'xml')),
  json: (call) => {
    call.run.needs.use(call.input, 'whole');
    return readAsText(call, textFrom([call.input], 'json'));
  },
  // These give back their input when it is not a date, or is short enough.
  date: (call) =>
    readAsText(call, joinAll([SCALAR, trusted(call.input), textFrom(call.args.filter(isExact))])),
  truncate: (call) => join(text(call), call.input),
  sentence: (call) => join(text(call), itemsOf(call.input)),
  split: (call) => listOf(readAsText(call, textWithout(call.input, soughtCharacter(call)))),
  raw: ({ input }) => trusted(input),
  default: ({ run, input, args: [fallback = UNDEFINED, ...options] }) => {
    run.needs.useStart(input);
    for (const option of options) run.needs.use(option, 'text');
    return values({ ...join(input, fallback), defaulted: true });
  },

  size: ({ run, input }) => {
    run.needs.use(property(run, input, 'size'), 'presence');
    return SCALAR;
  },
  first: (call) => end(call, 0),
  last: (call) => end(call, -1),
  items: (call) => listOf(items(call)),
  distinct: (call) => {
    call.run.needs.use(items(call), 'presence');
    return listOf(items(call));
  },
  add: (call) => listOf(join(items(call), call.args[0] ?? UNDEFINED)),
  concat: (call) => listOf(join(items(call), items({ ...call, input: call.args[0] ?? UNDEFINED }))),
  slice: (call) => part(call, knownCount(call.args[0], Infinity) + knownCount(call.args[1], 1)),
  sample: (call) => join(part(call, Infinity), items(call)),

  map: (call) => listOf(byDottedKey(call, items(call, call.rowsTaken))),
  sort: (call) => {
    readSortKeys(call);
    return listOf(items(call));
  },
  sum: (call) => {
    readSortKeys(call);
    return SCALAR;
  },
  matches: (call) => listOf(searched(call)),
  match: (call) => joinAll([searched(call), UNDEFINED]),
  search: (call) => {
    searched(call);
    return SCALAR;
  },
  groups,
};

function readAsText({ run, input, args }: FilterCall, result: Values): Values {
  run.needs.use(input, 'text');
  for (const argument of args) run.needs.use(argument, 'text');
  return result;
}

function text(call: FilterCall): Values {
  return readAsText(call, textFrom([call.input, ...call.args]));
}

/** This is how authors escape by hand. */
function replacing(call: FilterCall): Values {
  const kept = textWithout(call.input, soughtCharacter(call));
  return readAsText(call, join(kept, textFrom(call.args.slice(1))));
}

/** The first argument, if it is known to be one character. */
function soughtCharacter({ args: [sought] }: FilterCall): string {
  const [only, other] = sought && isExact(sought) ? sought.constants : [];
  return typeof only === 'string' && only.length === 1 && other === undefined ? only : '';
}

function trusted(set: Values): Values {
  const captured = set.texts.filter(({ output, path }) => output ?? !path);
  return values({ ...set, trusted: true, texts: captured, list: set.list && trusted(set.list) });
}

/** The input's first items. How many there are always shows in the result. */
function items({ run, input }: FilterCall, rows = Infinity): Values {
  if (rows === Infinity) run.needs.use(input, 'presence');
  else run.needs.useStart(input);
  return itemsOf(input, rows);
}

function end({ run, input }: FilterCall, index: number): Values {
  const item = property(run, input, index);
  if (!input.paths.length) return join(item, values({ scalar: true, texts: input.texts }));
  // For what is not a list the result is '', which is truthy, so the input's type matters.
  run.needs.useStart(input);
  return item;
}

/** Some items of a list, or some characters of anything else. */
function part(call: FilterCall, rows: number): Values {
  for (const argument of call.args) call.run.needs.use(argument, 'text');
  return join(listOf(items(call, rows)), textFrom([call.input]));
}

function readSortKeys(call: FilterCall): void {
  const [key = UNDEFINED] = call.args;
  const among = items(call);
  // With a falsy key the items themselves are compared.
  if (!isExact(key) || key.constants.some((held) => !held)) call.run.needs.use(among, 'text');
  if (call.args.length) call.run.needs.use(byDottedKey(call, among), 'text');
}

/** The items, each of which is tested. */
function searched(call: FilterCall): Values {
  const { run, args } = call;
  const among = items(call);
  if (takesExpression(call.name)) {
    run.needs.use(byExpression(call, among), 'presence');
    return among;
  }
  const [, expected = UNDEFINED] = args;
  const found = byPathKey(call, among);
  compare(run, found, expected);
  noteMatch(call, among, found);
  if (run.liquid.options.jekyllWhere) searchFor(run, found, expected);
  return among;
}

function groups(call: FilterCall): Values {
  call.run.needs.use(call.input, 'keys');
  const among = turnsOf(call.input);
  const name = (takesExpression(call.name) ? byExpression : byPathKey)(call, among);
  call.run.needs.use(name, 'presence');
  const record = new Map([
    ['name', name],
    ['items', listOf(among)],
  ]);
  return listOf(values({ record }));
}
