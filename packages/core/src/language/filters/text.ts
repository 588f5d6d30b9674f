import { argument, type FilterRows } from '../FilterRow.js';

const CHANGES = {
  takes: 'text',
  gives: 'text',
  reads: 'text',
  escaping: 'kept',
  missing: 'empty',
} as const;
const TRIMS = { ...CHANGES, reads: 'input' } as const;
const ADDS = { ...CHANGES, takes: 'scalar', args: [argument('text', 'scalar')] } as const;
const REMOVES = {
  ...ADDS,
  reads: 'input',
  args: [argument('text', 'scalar', 'sought')],
  breaksCodes: 'searches',
} as const;
const REPLACES = {
  ...ADDS,
  args: [argument('old', 'scalar', 'sought'), argument('new', 'scalar')],
  breaksCodes: 'searches',
} as const;
const ESCAPES = {
  takes: 'scalar',
  gives: 'text',
  reads: 'xml',
  escaping: 'xml',
  missing: 'empty',
} as const;
/** The result holds no character that needs escaping in any format. */
const ENCODES = { ...ESCAPES, reads: 'scalar', escaping: 'lost' } as const;
const FOR_URL = { ...ENCODES, escaping: 'url', cost: 'recode' } as const;
const DECODES = { ...CHANGES, escaping: 'lost', mayFail: true } as const;
const ENDING = argument('ending', 'text');

// prettier-ignore
export const TEXT_FILTERS: FilterRows = {
  append: { ...ADDS, layout: 'append', differsElsewhere: true, signs: '~ &',
    about: 'Adds text at the end.' },
  base64_decode: { ...DECODES, about: 'Reads Base64.' },
  base64_encode: { ...ENCODES, about: 'Writes the text as Base64.' },
  capitalize: { ...CHANGES, about: 'Makes the first letter a capital, and the rest lower case.' },
  cgi_escape: { ...FOR_URL, about: 'Escapes text for a query string, with + for a space.' },
  downcase: { ...CHANGES, elsewhere: 'lower lowercase tolowercase tolower',
    about: 'Makes the text lower case.' },
  escape: { ...ESCAPES, about: 'Escapes & < > and quotes, for XML or HTML.' },
  escape_once: { ...ESCAPES, escapesOnce: true,
    about: 'Escapes for XML or HTML, but not what is escaped already.' },
  hmac_sha256: { ...ENCODES, args: [argument('key', 'scalar')],
    about: 'Gives the HMAC-SHA256 of the text, in hexadecimal.' },
  lstrip: { ...TRIMS, layout: 'end', elsewhere: 'trimstart ltrim',
    about: 'Removes white space from the start.' },
  // Its result is HTML, which may rightly be escaped again as a whole.
  newline_to_br: { ...CHANGES, reads: 'breaks', escaping: 'lost', layout: 'breaks',
    about: 'Puts <br /> before each line break.' },
  normalize_whitespace: { ...CHANGES, layout: 'one-space',
    about: 'Turns each run of white space into one space.' },
  number_of_words: { ...ENCODES, takes: 'text', gives: 'number', missing: 'handled',
    about: 'Counts the words.' },
  prepend: { ...ADDS, layout: 'prepend', about: 'Adds text at the start.' },
  remove: { ...REMOVES, reads: 'replace', layout: 'replace',
    about: 'Removes the text wherever it stands.' },
  remove_first: { ...REMOVES, layout: 'replace-first',
    about: 'Removes the text where it first stands.' },
  remove_last: { ...REMOVES, layout: 'replace-last',
    about: 'Removes the text where it last stands.' },
  replace: { ...REPLACES, reads: 'replace', layout: 'replace', elsewhere: 'replaceall substitute',
    differsElsewhere: true, about: 'Replaces the text wherever it stands.' },
  replace_first: { ...REPLACES, layout: 'replace-first',
    about: 'Replaces the text where it first stands.' },
  replace_last: { ...REPLACES, layout: 'replace-last',
    about: 'Replaces the text where it last stands.' },
  rstrip: { ...TRIMS, layout: 'start', elsewhere: 'trimend rtrim',
    about: 'Removes white space from the end.' },
  sha256: { ...ENCODES, about: 'Gives the SHA-256 of the text, in hexadecimal.' },
  slugify: { ...ENCODES, takes: 'text', cost: 'recode',
    about: 'Makes the text lower case, with dashes between its words.' },
  split: { ...CHANGES, args: [argument('separator', 'text', 'sought')], gives: undefined,
    reads: 'split', breaksCodes: 'searches', cost: 'split', about: 'Cuts the text into a list.' },
  squish: { ...CHANGES, layout: 'words',
    about: 'Trims the text, and turns each run of white space into one space.' },
  strip: { ...TRIMS, layout: 'middle', elsewhere: 'trim',
    about: 'Removes white space from both ends.' },
  strip_html: { ...CHANGES, keepsEntities: true, elsewhere: 'striptags', about: 'Removes HTML tags.' },
  strip_newlines: { ...CHANGES, reads: 'lines', layout: 'no-lines', about: 'Removes line breaks.' },
  // It gives back any input that is short enough.
  truncate: { ...CHANGES, args: [argument('length', 'number'), ENDING], gives: undefined,
    reads: 'truncate', breaksCodes: 'shortens', layout: 'truncate', differsElsewhere: true,
    about: 'Shortens the text to a length. The ending counts, and is ... by default.' },
  truncatewords: { ...CHANGES, args: [argument('count', 'number'), ENDING], layout: 'truncate-words',
    about: 'Shortens the text to some words. The ending is ... by default.' },
  upcase: { ...CHANGES, breaksCodes: 'recases', elsewhere: 'upper uppercase touppercase toupper',
    about: 'Makes the text upper case.' },
  uri_escape: { ...ENCODES, reads: 'uri', cost: 'recode',
    about: 'Escapes what a whole URL may not hold.' },
  url_decode: { ...DECODES, cost: 'recode', about: 'Reads text that was escaped for a URL.' },
  url_encode: { ...FOR_URL, elsewhere: 'urlencode', about: 'Escapes text for a part of a URL.' },
  xml_escape: { ...ESCAPES, about: 'Escapes & < > and quotes, for XML.' },
};
