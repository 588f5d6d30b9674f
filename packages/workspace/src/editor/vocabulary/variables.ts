import type { Kind } from '@liquid-pipette/core';
import type { Member } from '@liquid-pipette/core/internal';
import { readEntries } from './readEntries.js';

/** Reads lines of `name: type -- about`. */
function readMembers(lines: string): Member[] {
  return readEntries(lines).map(([name, { usage, about }]) => ({
    name,
    type: usage.split(': ')[1],
    about,
    origin: 'built-in',
  }));
}

const LOOP_MEMBERS = readMembers(`
  index: number -- The item's position, from 1.
  index0: number -- The item's position, from 0.
  first: true or false -- Whether this is the first item.
  last: true or false -- Whether this is the last item.
  length: number -- How many items the loop has.
  rindex: number -- The item's position from the end, down to 1.
  rindex0: number -- The item's position from the end, down to 0.`);

const CELL_MEMBERS = readMembers(`
  row: number -- The row, from 1.
  col: number -- The column, from 1.
  col0: number -- The column, from 0.
  col_first: true or false -- Whether this is the first column.
  col_last: true or false -- Whether this is the last column.`);

const UTIL_MEMBERS = readMembers(`
  uuid: text -- A new UUID.
  now: text -- The present time, in the ISO form.
  today: text -- Today's date, as YYYY-MM-DD.
  timestamp: number -- The present time, in milliseconds since 1970.
  timestampSeconds: number -- The present time, in seconds since 1970.
  fileTimestamp: text -- The present time, in a form that suits a file name.
  random: number -- A whole number from 0 to 100.
  randomFloat: number -- A number from 0 up to 1.
  password: text -- A random password of 16 characters.
  randomHex: text -- 32 random hexadecimal digits.
  randomBase64: text -- 32 random bytes, as Base64.
  emptyObject: object -- An object with no keys.
  emptyArray: list -- A list with no items.
  true: true or false -- True, as a value with its type.
  false: true or false -- False, as a value with its type.
  null -- Null.`);

const LOOP_VARIABLES = readMembers(`
  forloop: loop -- Where the loop has come to: index, first, last and more.
  tablerowloop: loop -- Where the table has come to: row, col, index and more.`);

const QUICKFLO_VARIABLES = readMembers(`
  initial -- The data that the workflow started with.
  $vars -- The workflow's variables.
  $env -- The environment's values, which may be secret.
  $connections -- The saved connections, which may be secret.
  $util -- Fresh values, such as the time or a UUID.
  $item -- The item, in a map, filter or reduce step.
  $original -- The item before this step changed it.
  $index: number -- The item's position, from 0.
  $isFirst: true or false -- Whether this is the first item.
  $isLast: true or false -- Whether this is the last item.`);

/** The members of a value that LiquidJS or the dialect makes, and that is in no data. */
export function specialMembers(
  name: string | undefined,
  kind: Kind | undefined,
): Member[] | undefined {
  if (name === 'forloop') return LOOP_MEMBERS;
  if (name === 'tablerowloop') return [...CELL_MEMBERS, ...LOOP_MEMBERS];
  return name === '$util' && kind?.name === 'quickflo' ? UTIL_MEMBERS : undefined;
}

/** The variables that the analysis found, with words for those of loops, and the dialect's own. */
export function specialVariables(found: readonly Member[], kind: Kind | undefined): Member[] {
  const ofDialect = kind?.name === 'quickflo' ? QUICKFLO_VARIABLES : [];
  const described = found.map((member) => {
    const special = [...LOOP_VARIABLES, ...ofDialect].find(({ name }) => name === member.name);
    return { ...member, type: special?.type ?? member.type, about: special?.about ?? member.about };
  });
  const isNew = ({ name }: Member): boolean => !found.some((member) => member.name === name);
  return [...described, ...ofDialect.filter(isNew)];
}
