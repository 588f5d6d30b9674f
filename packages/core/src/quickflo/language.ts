import type { FilterHelp } from '../language/FilterRow.js';
import { extendLiquid, type Language } from '../language/Language.js';
import type { TagRow } from '../language/tags.js';
import type { VariableRows } from '../language/variables.js';

function row(takes: FilterHelp['takes'], about: string, ...args: string[]): FilterHelp {
  return { takes, about, args: args.map((name) => ({ name })) };
}

// prettier-ignore
const FILTERS: Readonly<Record<string, FilterHelp>> = {
  base64Decode: row('text', 'Reads Base64.'),
  base64Encode: row('text', 'Writes the text as Base64.'),
  basicAuth: row('text', "Writes a user name and a password for HTTP's basic authentication.", 'password'),
  basicAuthHeader: row('text', 'Writes the same as the value of an Authorization header.', 'password'),
  e164ToNanpa: row('text', 'Writes a phone number in its ten North American digits.'),
  endsWith: row('text', 'Says whether the text ends so.', 'text'),
  formatPhone: row('text', 'Writes a phone number in a format.', 'format'),
  fromJson: row('text', 'Reads JSON.'),
  hash: row('text', 'Gives a hash of the text.', 'algorithm'),
  hmac: row('text', 'Gives an HMAC of the text.', 'key', 'algorithm'),
  includes: row('text', 'Says whether it holds the text.', 'text'),
  isValidE164: row('text', 'Says whether it is a phone number in the E.164 form.'),
  isValidPhone: row('text', 'Says whether it is a valid phone number.', 'country'),
  padEnd: row('text', 'Fills the text to a length, at its end.', 'length', 'filler'),
  padStart: row('text', 'Fills the text to a length, at its start.', 'length', 'filler'),
  phoneCallingCode: row('text', 'Gives the calling code of a phone number.'),
  phoneCountry: row('text', 'Gives the country of a phone number.'),
  phoneNationalNumber: row('text', 'Gives a phone number without its calling code.'),
  startsWith: row('text', 'Says whether the text starts so.', 'text'),
  strConcat: row('text', 'Adds texts at the end.', 'text'),
  substring: row('text', 'Gives a part of the text.', 'start', 'end'),
  toE164: row('text', 'Writes a phone number in the E.164 form.', 'country'),
  arrayConcat: row('list', 'Adds the items of other lists.', 'list'),
  avg: row('list', 'Gives the mean.'),
  distinctBy: row('list', 'Keeps the first item for each value of a key.', "'key'"),
  distinctByFields: row('list', 'Keeps the first item for each set of values.', "'key'", "'key'"),
  max: row('list', 'Gives the largest number.'),
  min: row('list', 'Gives the smallest number.'),
  basicAuthHeaderFromObject: row('object', "Writes an Authorization header from an object's user name and password."),
  keys: row('object', 'Gives the names of the keys.'),
  objectMerge: row('object', 'Adds the keys of other objects.', 'object'),
  omit: row('object', 'Leaves out some keys.', "'key'"),
  pick: row('object', 'Keeps only some keys.', "'key'"),
  values: row('object', 'Gives the values of the keys.'),
  and: row('any', 'Says whether both are true.', 'value'),
  array: row('any', 'Makes a list of the value and the items.', 'item'),
  coalesce: row('any', 'Gives the first value that is there.', 'value'),
  eq: row('any', 'Says whether the values are equal.', 'value'),
  formatCurrentDateTime: row('any', 'Writes the present time in a format.'),
  gt: row('any', 'Says whether it is greater.', 'value'),
  gte: row('any', 'Says whether it is greater or equal.', 'value'),
  lt: row('any', 'Says whether it is less.', 'value'),
  lte: row('any', 'Says whether it is less or equal.', 'value'),
  ne: row('any', 'Says whether the values differ.', 'value'),
  not: row('any', 'Says whether it is false.'),
  now: row('any', 'Gives the present time.'),
  or: row('any', 'Says whether either is true.', 'value'),
  password: row('any', 'Makes a random password.'),
  randomBase64: row('any', 'Makes random Base64.'),
  randomHex: row('any', 'Makes random hexadecimal digits.'),
  range: row('any', 'Makes a list of numbers, without its end.'),
  ternary: row('any', 'Chooses between two values.', 'ifTrue', 'ifFalse'),
  timestamp: row('any', 'Gives the present time as a number.'),
  toArray: row('any', 'Makes a list of a value.'),
  toBoolean: row('any', 'Makes true or false of a value.'),
  toFloat: row('any', 'Makes a number with a fraction of a value.'),
  toInt: row('any', 'Makes a whole number of a value.'),
  toJson: row('any', 'Writes a value as JSON.'),
  toNumber: row('any', 'Makes a number of a value.'),
  toString: row('any', 'Makes text of a value.'),
};

const UTIL: VariableRows = {
  uuid: { type: 'text', about: 'A new UUID.' },
  now: { type: 'text', about: 'The present time, in the ISO form.' },
  today: { type: 'text', about: "Today's date, as YYYY-MM-DD." },
  timestamp: { type: 'number', about: 'The present time, in milliseconds since 1970.' },
  timestampSeconds: { type: 'number', about: 'The present time, in seconds since 1970.' },
  fileTimestamp: { type: 'text', about: 'The present time, in a form that suits a file name.' },
  random: { type: 'number', about: 'A whole number from 0 to 100.' },
  randomFloat: { type: 'number', about: 'A number from 0 up to 1.' },
  password: { type: 'text', about: 'A random password of 16 characters.' },
  randomHex: { type: 'text', about: '32 random hexadecimal digits.' },
  randomBase64: { type: 'text', about: '32 random bytes, as Base64.' },
  emptyObject: { type: 'object', about: 'An object with no keys.' },
  emptyArray: { type: 'list', about: 'A list with no items.' },
  true: { type: 'true or false', about: 'True, as a value with its type.' },
  false: { type: 'true or false', about: 'False, as a value with its type.' },
  null: { about: 'Null.' },
};

const VARIABLES: VariableRows = {
  initial: { about: 'The data that the workflow started with.' },
  $vars: { about: "The workflow's variables." },
  $env: { about: "The environment's values, which may be secret." },
  $connections: { about: 'The saved connections, which may be secret.' },
  $util: { about: 'Fresh values, such as the time or a UUID.', members: UTIL },
  $item: { about: 'The item, in a map, filter or reduce step.' },
  $original: { about: 'The item before this step changed it.' },
  $index: { type: 'number', about: "The item's position, from 0." },
  $isFirst: { type: 'true or false', about: 'Whether this is the first item.' },
  $isLast: { type: 'true or false', about: 'Whether this is the last item.' },
};

const literal: TagRow = {
  body: 'verbatim',
  about: 'Prints everything up to "endliteral" as it is written.',
};

export const QUICKFLO: Language = extendLiquid({
  filters: FILTERS,
  tags: { literal },
  variables: VARIABLES,
});
