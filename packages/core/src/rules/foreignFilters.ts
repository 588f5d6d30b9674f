import { ownValue } from '../objects.js';

/** By their names in JavaScript, Python, Jinja, Excel and SQL, in lower case. */
const LIQUID_FILTERS: Readonly<Record<string, string>> = {
  upper: 'upcase',
  uppercase: 'upcase',
  touppercase: 'upcase',
  toupper: 'upcase',
  lower: 'downcase',
  lowercase: 'downcase',
  tolowercase: 'downcase',
  tolower: 'downcase',
  trim: 'strip',
  trimstart: 'lstrip',
  ltrim: 'lstrip',
  trimend: 'rstrip',
  rtrim: 'rstrip',
  length: 'size',
  len: 'size',
  count: 'size',
  replaceall: 'replace',
  substitute: 'replace',
  tojson: 'json',
  stringify: 'json',
  striptags: 'strip_html',
  urlencode: 'url_encode',
  unique: 'uniq',
  sorted: 'sort',
  add: 'plus',
  subtract: 'minus',
  multiply: 'times',
  divide: 'divided_by',
  mod: 'modulo',
  strftime: 'date',
  coalesce: 'default',
  ifnull: 'default',
};

/** The filter of Liquid that does what a filter, function or method of another language does. */
export function liquidFilterFor(name: string): string | undefined {
  return ownValue(LIQUID_FILTERS, name.toLowerCase());
}
