export type FormatName = 'xml' | 'json' | 'csv' | 'tsv' | 'html';

/** Formats that escape alike. */
export type FormatFamily = 'xml' | 'json' | 'csv';

export function familyOf(format: FormatName): FormatFamily {
  if (format === 'html') return 'xml';
  return format === 'tsv' ? 'csv' : format;
}

/** XML `text` or `cdata`, or in JSON a `string` or where a `value` goes. */
export type RoughLanding = 'text' | 'cdata' | 'string' | 'value';

/** Where in an output a value lands. */
export type Landing =
  | RoughLanding
  | 'tag'
  | 'comment'
  | 'double-quoted'
  | 'single-quoted'
  | 'unquoted'
  | 'script'
  | 'style'
  | 'cell-start'
  | 'cell'
  | 'quoted-cell';
