/** What an author means a value to be, going by its use. A `scalar` is any that can be printed. */
export type MeantType = 'text' | 'number' | 'date' | 'list' | 'scalar';

export interface FilterTypes {
  input?: MeantType;
  args?: readonly (MeantType | undefined)[];
  /** What it always returns. */
  result?: 'text' | 'number';
}

const ROWS: readonly [names: string, types: FilterTypes][] = [
  [
    'abs at_least at_most ceil divided_by floor minus modulo plus round times',
    { input: 'number', args: ['number'], result: 'number' },
  ],
  ['to_integer', { input: 'scalar', result: 'number' }],
  ['size', { result: 'number' }],
  ['number_of_words', { input: 'text', result: 'number' }],
  [
    `capitalize downcase upcase squish normalize_whitespace strip lstrip rstrip strip_html
     strip_newlines newline_to_br slugify url_decode base64_decode`,
    { input: 'text', result: 'text' },
  ],
  [
    `append prepend remove remove_first remove_last replace replace_first replace_last escape
     escape_once xml_escape url_encode uri_escape cgi_escape base64_encode sha256 hmac_sha256`,
    { input: 'scalar', args: ['scalar', 'scalar'], result: 'text' },
  ],
  ['truncate', { input: 'text', args: ['number', 'text'] }],
  ['truncatewords', { input: 'text', args: ['number', 'text'], result: 'text' }],
  ['split', { input: 'text', args: ['text'] }],
  ['slice', { args: ['number', 'number'] }],
  ['date date_to_xmlschema date_to_rfc822 date_to_string date_to_long_string', { input: 'date' }],
  ['join', { input: 'list', args: ['text'], result: 'text' }],
  ['sum', { input: 'list', result: 'number' }],
  ['concat', { input: 'list', args: ['list'] }],
  [
    `array_to_sentence_string compact map pop push reverse shift sort sort_natural uniq unshift where
     where_exp reject reject_exp find find_exp find_index find_index_exp has has_exp group_by
     group_by_exp`,
    { input: 'list' },
  ],
];

/** By LiquidJS's own names. */
export const FILTER_TYPES: ReadonlyMap<string | undefined, FilterTypes> = new Map(
  ROWS.flatMap(([names, types]) => names.split(/\s+/).map((name) => [name, types] as const)),
);
