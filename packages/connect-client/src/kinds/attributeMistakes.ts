import { didYouMean } from '@liquid-pipette/core';
import { loosely, ownValue } from '@liquid-pipette/core/internal';
import type { Node } from '../resolve/Node.js';

const GLOBAL = 'global';
const LANGUAGE = /^[a-z]{2,3}(?:_[A-Z][a-z]{3})?_(?:[A-Z]{2}|\d{3})$/;

/** Says why an attribute is empty, if the cause is the template and not the record. */
export function findMistake(
  node: Node,
  locale: string,
  name: string,
  subject: string,
): string | undefined {
  const nameHint = suggestName(node, name);
  if (nameHint) return `There is no attribute "${name}" on ${subject}.${nameHint}`;
  const localeHint = suggestLocale(node, locale);
  if (localeHint) return `There is no locale "${locale}" on ${subject}.${localeHint}`;
  // Between two languages, it may just not be translated yet.
  const holder = localesWith(node, name).find((one) => one === GLOBAL || !LANGUAGE.test(locale));
  if (holder === undefined) return undefined;
  return `The attribute "${name}" is not in locale "${locale}" on ${subject}. Did you mean "${holder}"?`;
}

/** A sentence on the locales that do have a value, with a leading space, or nothing. */
export function placeOfValue(node: Node, name: string): string {
  const locales = localesWith(node, name).map((locale) => `"${locale}"`);
  return locales.length ? ` It has a value in ${locales.join(', ')}.` : '';
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return value == null || (Array.isArray(value) && !value.length);
}

function suggestName({ record, definitions }: Node, name: string): string {
  if (definitions?.has(name)) return '';
  const stored = Object.values(record.attributes ?? {}).flatMap((values) => Object.keys(values));
  return stored.includes(name) ? '' : didYouMean(name, [...stored, ...(definitions?.keys() ?? [])]);
}

function suggestLocale({ record }: Node, locale: string): string {
  if (locale === GLOBAL || ownValue(record.attributes, locale)) return '';
  const locales = [...Object.keys(record.attributes ?? {}), GLOBAL];
  // "en_GB" is close to "en_US", and yet no slip.
  const isRespelt = (one: string): boolean => loosely(one) === loosely(locale);
  return didYouMean(locale, LANGUAGE.test(locale) ? locales.filter(isRespelt) : locales);
}

function localesWith({ record }: Node, name: string): string[] {
  const stored = record.attributes ?? {};
  return Object.keys(stored).filter((locale) => !isEmpty(ownValue(stored[locale], name)));
}
