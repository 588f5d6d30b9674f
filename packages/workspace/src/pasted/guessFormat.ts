export type PastedFormat = 'xml' | 'json' | 'csv' | 'tsv' | 'html' | 'text';

/** The start of a template says enough, and a pattern that fails stays cheap. */
const SAMPLE_LENGTH = 20_000;
const UNPRINTED = /\{%-?\s*(comment|capture)\b[^]*?\{%-?\s*end\1\s*-?%\}/g;
const TAG = /\{%[^]*?%\}/g;
const OUTPUT = /\{\{[^]*?\}\}|\{#[^]*?#\}/g;
/** Stands for whatever an output prints. The patterns below have it too. */
const VALUE = '\ufffc';

const LEADING_COMMENTS = /^(?:<!--[^]*?-->\s*)+/;
const HTML =
  /^<(?:!doctype\s+html|(?:html|head|body|div|span|p|a|h[1-6]|ul|ol|li|table|tr|td|section|nav|header|footer|main|form|img|br|b|i|em|strong|meta|link|script|style)[\s/>])/;
const XML = /^<(?:\?xml|!DOCTYPE\s|[\p{L}_][\p{L}\d_.:-]*[\s/>\ufffc])/u;
/** The start of an object or a list, and not of a text such as `[Draft] Title`. */
const JSON_START = /^(?:\{\s*(?:["}]|\ufffc\s*:)|\[\s*(?:["{[\]]|[\ufffc\d.-]+\s*(?:,|\]\s*$)))/;

/** Values that are joined with no space. */
const BARE_NAME = /^(?=.*\ufffc.*\ufffc|.*\.\w+$)[\w.\ufffc-]+$/;
/** With a file's ending it may hold anything but markup and addresses. */
const NAME_WITH_ENDING = /^(?!.*:\/\/)[^<>@\n]+\.(?!(?:com|org|net)$)(?=\d*[a-z])[a-z\d]{2,5}$/i;
/** A value as the ending could be a number's decimals, so no word may stand before a space. */
const NAME_WITH_ANY_ENDING = /^(?!.*\p{L} )[\p{L}\d\ufffc_ ()[\]/\\.-]+\.\ufffc$/u;
const MAX_NAME_LENGTH = 255;

/** What a template prints, with one character for each value. */
function outlineOf(text: string): string {
  const start = text.slice(0, SAMPLE_LENGTH);
  return start.replace(UNPRINTED, '').replace(TAG, '').replace(OUTPUT, VALUE).trim();
}

/** Whether it prints one line of values that are joined as in a file's name. */
export function looksLikeFileName(text: string): boolean {
  const outline = outlineOf(text);
  const patterns = [BARE_NAME, NAME_WITH_ENDING, NAME_WITH_ANY_ENDING];
  return outline.length <= MAX_NAME_LENGTH && patterns.some((one) => one.test(outline));
}

/** The format of a template's output, from its text alone. */
export function guessFormat(text: string): PastedFormat {
  const outline = outlineOf(text).replace(LEADING_COMMENTS, '');
  if (HTML.test(outline) || /^<!doctype html/i.test(outline)) return 'html';
  if (XML.test(outline)) return 'xml';
  if (JSON_START.test(outline)) return 'json';
  const rows = outline
    .replace(/"[^"]*"/g, VALUE)
    .split('\n')
    .filter((row) => row.trim());
  if (isTable(rows, '\t')) return 'tsv';
  return isTable(rows, ',') || isTable(rows, ';') ? 'csv' : 'text';
}

function isTable([header = '', ...rows]: readonly string[], separator: string): boolean {
  const names = header.split(separator);
  // A sentence has a space after its comma, and a greeting ends with one.
  if (names.length < 2 || names.some((name) => !/^\S/.test(name))) return false;
  if (!rows.length) return names.length > 2;
  const widths = rows.map((row) => row.split(separator).length);
  // While a column is being added, the widths differ.
  return names.length > 2 ? widths.some((width) => width > 1) : widths.includes(names.length);
}
