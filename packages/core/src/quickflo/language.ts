import type { FilterHelp } from '../language/FilterRow.js';
import { extendLiquid, type Language } from '../language/Language.js';
import type { TagRow } from '../language/tags.js';
import type { VariableRows } from '../language/variables.js';

const taking =
  (takes: FilterHelp['takes']) =>
  (about: string, ...args: string[]): FilterHelp => ({
    takes,
    about,
    args: args.map((name) => ({ name })),
  });
const [ofText, ofList, ofObject, ofAny] = [
  taking('text'),
  taking('list'),
  taking('object'),
  taking('any'),
];

const FILTERS: Readonly<Record<string, FilterHelp>> = {
  base64Decode: ofText('Reads Base64.'),
  base64Encode: ofText('Writes the text as Base64.'),
  basicAuth: ofText(
    "Writes a user name and a password for HTTP's basic authentication.",
    'password',
  ),
  basicAuthHeader: ofText('Writes the same as the value of an Authorization header.', 'password'),
  e164ToNanpa: ofText('Writes a phone number in its ten North American digits.'),
  endsWith: ofText('Says whether the text ends so.', 'text'),
  formatPhone: ofText('Writes a phone number in a format.', 'format'),
  fromJson: ofText('Reads JSON.'),
  hash: ofText('Gives a hash of the text.', 'algorithm'),
  hmac: ofText('Gives an HMAC of the text.', 'key', 'algorithm'),
  includes: ofText('Says whether it holds the text.', 'text'),
  isValidE164: ofText('Says whether it is a phone number in the E.164 form.'),
  isValidPhone: ofText('Says whether it is a valid phone number.', 'country'),
  padEnd: ofText('Fills the text to a length, at its end.', 'length', 'filler'),
  padStart: ofText('Fills the text to a length, at its start.', 'length', 'filler'),
  phoneCallingCode: ofText('Gives the calling code of a phone number.'),
  phoneCountry: ofText('Gives the country of a phone number.'),
  phoneNationalNumber: ofText('Gives a phone number without its calling code.'),
  startsWith: ofText('Says whether the text starts so.', 'text'),
  strConcat: ofText('Adds texts at the end.', 'text'),
  substring: ofText('Gives a part of the text.', 'start', 'end'),
  toE164: ofText('Writes a phone number in the E.164 form.', 'country'),
  arrayConcat: ofList('Adds the items of other lists.', 'list'),
  avg: ofList('Gives the mean.'),
  distinctBy: ofList('Keeps the first item for each value of a key.', "'key'"),
  distinctByFields: ofList('Keeps the first item for each set of values.', "'key'", "'key'"),
  max: ofList('Gives the largest number.'),
  min: ofList('Gives the smallest number.'),
  basicAuthHeaderFromObject: ofObject(
    "Writes an Authorization header from an object's user name and password.",
  ),
  keys: ofObject('Gives the names of the keys.'),
  objectMerge: ofObject('Adds the keys of other objects.', 'object'),
  omit: ofObject('Leaves out some keys.', "'key'"),
  pick: ofObject('Keeps only some keys.', "'key'"),
  values: ofObject('Gives the values of the keys.'),
  and: ofAny('Says whether both are true.', 'value'),
  array: ofAny('Makes a list of the value and the items.', 'item'),
  coalesce: ofAny('Gives the first value that is there.', 'value'),
  eq: ofAny('Says whether the values are equal.', 'value'),
  formatCurrentDateTime: ofAny('Writes the present time in a format.'),
  gt: ofAny('Says whether it is greater.', 'value'),
  gte: ofAny('Says whether it is greater or equal.', 'value'),
  lt: ofAny('Says whether it is less.', 'value'),
  lte: ofAny('Says whether it is less or equal.', 'value'),
  ne: ofAny('Says whether the values differ.', 'value'),
  not: ofAny('Says whether it is false.'),
  now: ofAny('Gives the present time.'),
  or: ofAny('Says whether either is true.', 'value'),
  password: ofAny('Makes a random password.'),
  randomBase64: ofAny('Makes random Base64.'),
  randomHex: ofAny('Makes random hexadecimal digits.'),
  range: ofAny('Makes a list of numbers, without its end.'),
  ternary: ofAny('Chooses between two values.', 'ifTrue', 'ifFalse'),
  timestamp: ofAny('Gives the present time as a number.'),
  toArray: ofAny('Makes a list of a value.'),
  toBoolean: ofAny('Makes true or false of a value.'),
  toFloat: ofAny('Makes a number with a fraction of a value.'),
  toInt: ofAny('Makes a whole number of a value.'),
  toJson: ofAny('Writes a value as JSON.'),
  toNumber: ofAny('Makes a number of a value.'),
  toString: ofAny('Makes text of a value.'),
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
