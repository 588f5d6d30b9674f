import { compare, searchFor } from '../expressions/compare.js';
import { property } from '../expressions/property.js';
import { itemsOf, turnsOf } from '../values/items.js';
import { join, joinAll } from '../values/join.js';
import { textFrom } from '../values/texts.js';
import { isExact, listOf, SCALAR, UNDEFINED, values, type Values } from '../values/Values.js';
import type { FilterCall, Row } from './FilterCall.js';
import { byDottedKey, byExpression, byPathKey, type Selector } from './selectors.js';

/** The signature of every filter that LiquidJS has. */
export const SIGNATURES: Readonly<Record<string, Row>> = {
  ...rows(
    `append prepend capitalize downcase upcase lstrip rstrip strip strip_newlines squish remove
     remove_first remove_last replace replace_first replace_last truncatewords
     normalize_whitespace strip_html newline_to_br url_decode base64_decode uri_escape join`,
    text,
  ),
  // Their results hold no character that any output format minds.
  ...rows(
    `abs at_least at_most ceil divided_by floor minus modulo plus round times to_integer
     number_of_words url_encode cgi_escape slugify base64_encode sha256 hmac_sha256`,
    (call) => readAsText(call, SCALAR),
  ),
  ...rows('escape escape_once xml_escape', (call) =>
    readAsText(call, textFrom([call.input], 'xml')),
  ),
  ...rows('json jsonify inspect', (call) => {
    call.run.needs.use(call.input, 'whole');
    return readAsText(call, textFrom([call.input], 'json'));
  }),
  // These give back their input when it is not a date, or is short enough.
  ...rows('date date_to_xmlschema date_to_rfc822 date_to_string date_to_long_string', (call) =>
    readAsText(call, join(SCALAR, trusted(call.input))),
  ),
  truncate: (call) => join(text(call), call.input),
  array_to_sentence_string: (call) => join(text(call), itemsOf(call.input)),
  split: (call) => listOf(text(call)),
  raw: ({ input }) => trusted(input),
  default: ({ run, input, args: [fallback = UNDEFINED, ...options] }) => {
    run.needs.use(input, 'presence');
    for (const option of options) run.needs.use(option, 'text');
    return values({ ...join(input, fallback), defaulted: true });
  },

  size: ({ run, input }) => {
    run.needs.use(property(run, input, 'size'), 'presence');
    return SCALAR;
  },
  first: (call) => end(call, 0),
  last: (call) => end(call, -1),
  ...rows('reverse pop shift', (call) => listOf(items(call))),
  ...rows('compact uniq', (call) => {
    call.run.needs.use(items(call), 'presence');
    return listOf(items(call));
  }),
  ...rows('push unshift', (call) => listOf(join(items(call), call.args[0] ?? UNDEFINED))),
  concat: (call) => listOf(join(items(call), items({ ...call, input: call.args[0] ?? UNDEFINED }))),
  slice: (call) => part(call),
  sample: (call) => join(part(call), items(call)),

  map: (call) => listOf(byDottedKey(call, items(call))),
  ...rows('sort sort_natural', (call) => {
    readSortKeys(call);
    return listOf(items(call));
  }),
  sum: (call) => {
    readSortKeys(call);
    return SCALAR;
  },
  ...searches('', matchKey),
  ...searches('_exp', (call, among) => call.run.needs.use(byExpression(call, among), 'presence')),
  group_by: (call) => groups(call, byPathKey),
  group_by_exp: (call) => groups(call, byExpression),
};

function rows(names: string, row: Row): Record<string, Row> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, row]));
}

function readAsText({ run, input, args }: FilterCall, result: Values): Values {
  run.needs.use(input, 'text');
  for (const argument of args) run.needs.use(argument, 'text');
  return result;
}

function text(call: FilterCall): Values {
  return readAsText(call, textFrom([call.input, ...call.args]));
}

function trusted(set: Values): Values {
  const captured = set.texts.filter(({ output }) => output);
  return values({ ...set, trusted: true, texts: captured, list: set.list && trusted(set.list) });
}

/** The input's items. How many there are always shows in the result. */
function items({ run, input }: FilterCall): Values {
  run.needs.use(input, 'presence');
  return itemsOf(input);
}

function end({ run, input }: FilterCall, index: number): Values {
  const item = property(run, input, index);
  if (!input.paths.length) return join(item, values({ scalar: true, texts: input.texts }));
  // For what is not a list the result is '', which is truthy, so the input's type matters.
  run.needs.use(input, 'presence');
  return item;
}

/** Some items of a list, or some characters of anything else. */
function part(call: FilterCall): Values {
  for (const argument of call.args) call.run.needs.use(argument, 'text');
  return join(listOf(items(call)), textFrom([call.input]));
}

function readSortKeys(call: FilterCall): void {
  const [key = UNDEFINED] = call.args;
  const among = items(call);
  // With a falsy key the items themselves are compared.
  if (!isExact(key) || key.constants.some((held) => !held)) call.run.needs.use(among, 'text');
  if (call.args.length) call.run.needs.use(byDottedKey(call, among), 'text');
}

function matchKey(call: FilterCall, among: Values): void {
  const { run, args } = call;
  const [, expected = UNDEFINED] = args;
  const found = byPathKey(call, among);
  compare(run, found, expected);
  if (run.liquid.options.jekyllWhere) searchFor(run, found, expected);
}

function searches(
  suffix: string,
  match: (call: FilterCall, among: Values) => void,
): Record<string, Row> {
  const search =
    (result: (among: Values) => Values): Row =>
    (call) => {
      const among = items(call);
      match(call, among);
      return result(among);
    };
  return {
    ...rows(`where${suffix} reject${suffix}`, search(listOf)),
    ...rows(
      `has${suffix} find_index${suffix}`,
      search(() => SCALAR),
    ),
    [`find${suffix}`]: search((among) => joinAll([among, UNDEFINED])),
  };
}

function groups(call: FilterCall, keyOf: Selector): Values {
  call.run.needs.use(call.input, 'keys');
  const among = turnsOf(call.input);
  const name = keyOf(call, among);
  call.run.needs.use(name, 'presence');
  const record = new Map([
    ['name', name],
    ['items', listOf(among)],
  ]);
  return listOf(values({ record }));
}
