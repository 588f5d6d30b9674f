import { loosely } from '@liquid-pipette/core/internal';
import { ATTRIBUTE_TYPES, type AttributeDefinition } from '../model/records.js';

/** `Title (en_US) [String, required]`, taken apart. */
export interface Header {
  name: string;
  locale?: string;
  definition?: AttributeDefinition;
  /** `[Property]` marks a stored field that the model does not list. */
  isProperty?: boolean;
}

/** Such as `en`, `en_US`, `zh-Hant-TW` or `es-419`. */
const LOCALE = /^(?:[a-z]{2}|[a-zA-Z]{2,3}(?:[_-][A-Z][a-z]{3}|[_-][a-zA-Z]{2}|[_-]\d{3}){1,2})$/;
/** `Runtime (ms)` is not in Malay. */
export const UNITS = ['ms', 'hr', 'cm', 'mm', 'px', 'kb', 'mb', 'gb', 'kg', 'ft', 'in'];
const TYPE_NAMES = new Map<string, AttributeDefinition['type']>([
  ...ATTRIBUTE_TYPES.map((type) => [loosely(type), type] as const),
  ['text', 'String'],
  ['list', 'Array'],
]);

export function parseHeader(text: string): Header {
  const [rest, mark] = splitSuffix(text, '[', ']');
  if (loosely(mark) === 'property') return { name: rest, isProperty: true };
  const definition = definitionIn(mark);
  const label = definition ? rest : text;
  const [name, suffix] = label.endsWith('）')
    ? splitSuffix(label, '（', '）')
    : splitSuffix(label, '(', ')');
  const locale = name ? localeIn(suffix) : undefined;
  return { name: locale === undefined ? label : name, locale, definition };
}

/** `Title [String]` as `Title` and ` [String]`. */
export function splitMark(text: string): [label: string, mark: string] {
  const [rest, mark] = splitSuffix(text, '[', ']');
  return definitionIn(mark) ? [rest, ` [${mark}]`] : [text, ''];
}

export function typeNamed(text: string): AttributeDefinition['type'] | undefined {
  return TYPE_NAMES.get(loosely(text));
}

/** Any other name can be given as `locale: NAME`. */
export function localeIn(text: string): string | undefined {
  if (text.toLowerCase() === 'global') return 'global';
  if (text.startsWith('locale:')) return text.slice('locale:'.length).trim();
  return LOCALE.test(text) && !UNITS.includes(text) ? text : undefined;
}

function splitSuffix(text: string, opening: string, closing: string): [string, string] {
  const start = text.endsWith(closing) ? text.lastIndexOf(opening) : -1;
  return start < 0 ? [text, ''] : [text.slice(0, start).trim(), text.slice(start + 1, -1).trim()];
}

function definitionIn(mark: string): AttributeDefinition | undefined {
  const [first = '', ...others] = mark.split(',');
  const type = typeNamed(first);
  if (!type || others.some((word) => loosely(word) !== 'required')) return undefined;
  return others.length ? { type, required: true } : { type };
}
