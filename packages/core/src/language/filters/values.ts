import { argument, type FilterRows } from '../FilterRow.js';

const NUMBER = { takes: 'number', gives: 'number', reads: 'scalar', escaping: 'lost' } as const;
const ROUNDS = { ...NUMBER, missing: 'zero' } as const;
const BOUNDS = { ...NUMBER, args: [argument('number', 'number')] };
const COMPUTES = { ...BOUNDS, ...ROUNDS };
const DATE = { takes: 'date', reads: 'date', escaping: 'lost', varies: true } as const;
const JSON_TEXT = { takes: 'any', reads: 'json', escaping: 'json' } as const;
const PASSES = { takes: 'any', escaping: 'kept', passesOn: true } as const;

/** The filters of numbers, of dates and of any value. */
// prettier-ignore
export const VALUE_FILTERS: FilterRows = {
  abs: { ...ROUNDS, about: 'Drops the sign.' },
  at_least: { ...BOUNDS, missing: 'handled', about: 'Raises a smaller number to this one.' },
  at_most: { ...BOUNDS, about: 'Lowers a larger number to this one.' },
  ceil: { ...ROUNDS, about: 'Rounds up.' },
  divided_by: { ...COMPUTES, elsewhere: 'divide', signs: '/ ÷',
    about: 'Divides. The result may have a fraction.' },
  floor: { ...ROUNDS, about: 'Rounds down.' },
  minus: { ...COMPUTES, elsewhere: 'subtract', signs: '-', about: 'Subtracts.' },
  modulo: { ...COMPUTES, elsewhere: 'mod', signs: '% mod',
    about: 'Gives what is left after dividing.' },
  plus: { ...COMPUTES, elsewhere: 'add', signs: '+', about: 'Adds.' },
  round: { ...ROUNDS, args: [argument('decimals', 'number')],
    about: 'Rounds to the nearest whole number, or to some decimals.' },
  times: { ...COMPUTES, elsewhere: 'multiply', signs: '* ×', about: 'Multiplies.' },
  to_integer: { ...NUMBER, takes: 'scalar', about: 'Makes a whole number of a value.' },

  date: { ...DATE, args: [argument('format', undefined, 'date-format')], layout: 'date',
    elsewhere: 'strftime', differsElsewhere: true,
    about: "Writes a date in a format such as '%Y-%m-%d'." },
  date_to_long_string: { ...DATE, about: 'Writes a date such as 07 November 2025.' },
  date_to_rfc822: { ...DATE, about: 'Writes a date as RSS has it.' },
  date_to_string: { ...DATE, about: 'Writes a date such as 07 Nov 2025.' },
  date_to_xmlschema: { ...DATE, about: 'Writes a date and time as XML Schema has them.' },

  default: { ...PASSES, args: [argument('value')], reads: 'default', missing: 'handled',
    layout: 'default', addsItems: true, elsewhere: 'coalesce ifnull', differsElsewhere: true,
    about: 'Stands in for a value that is missing, false or empty.' },
  inspect: { ...JSON_TEXT, about: 'Writes a value as JSON, even one that holds itself.' },
  json: { ...JSON_TEXT, elsewhere: 'tojson stringify',
    about: 'Writes a value as JSON. Text gets its quotes.' },
  jsonify: { ...JSON_TEXT, about: 'Writes a value as JSON, as "json" does.' },
  raw: { ...PASSES, reads: 'raw', about: 'Prints a value with no escaping.' },
  size: { ...NUMBER, takes: 'sized', reads: 'size', missing: 'handled',
    elsewhere: 'length len count', about: 'Counts the items of a list, or the characters of a text.' },
  slice: { takes: 'sized', args: [argument('start', 'number'), argument('length', 'number')],
    reads: 'slice', escaping: 'kept', breaksCodes: 'cuts', missing: 'empty', layout: 'slice',
    picksSome: true, differsElsewhere: true,
    about: 'Gives a part of a text or a list. The start counts from 0.' },
};
