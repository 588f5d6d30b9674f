import { didYouMean } from '@liquid-pipette/core';
import { ATTRIBUTE_TYPES } from '../model/records.js';
import { UNITS } from './headers.js';
import { isKnownCode } from './isKnownCode.js';

/** In brackets, a locale may be spelt in any way. Elsewhere, only as `en_US` or `en-US`. */
const NEAR_LOCALES = [
  /[([{（]\s*([a-z]{2})(?:[\s_./–-]*([a-z]{2}|\d{3}))?\s*[)\]}）]/gi,
  /(?<![\p{L}\d])([a-z]{2})[_-]([A-Z]{2})(?![\p{L}\d])/gu,
];

/** Why the name of a global attribute may be a slip for one with a locale or a type. */
export function doubtOfName(name: string): string | undefined {
  const start = `This was read as a global attribute that is named "${name}".`;
  const end = `If it is one, write "${name} (global)".`;
  for (const [written, language = '', region = ''] of NEAR_LOCALES.flatMap((near) => [
    ...name.matchAll(near),
  ])) {
    if (!isLocale(language, region, written)) continue;
    const locale = [language.toLowerCase(), region.toUpperCase()].filter(Boolean).join('_');
    const rest = name.replace(written, '').replace(/^[\s_:.-]+|[\s_:.(-]+$/g, '') || 'Name';
    const [, label, mark = ''] = /^(.*?)\s*( \[.*\])?$/s.exec(rest) ?? [];
    return `${start} For a locale, write "${label} (${locale})${mark}". ${end}`;
  }
  const guess = didYouMean(/\[(\w{4,})[^[]*\]$/.exec(name)?.[1] ?? '', ATTRIBUTE_TYPES);
  return guess ? `${start} Its brackets give no type.${guess} ${end}` : undefined;
}

function isLocale(language: string, region: string, written: string): boolean {
  if (!isKnownCode('language', language) || UNITS.includes(language.toLowerCase())) return false;
  // `(Base)` is a word, and not Bashkir in Sweden.
  if (region) return isKnownCode('region', region) && !/[a-zA-Z][a-z]{3}|[A-Z]{4}/.test(written);
  // `Rating (DE)` is as likely to name a territory.
  return /[a-z]/.test(language) ? language !== 'No' : !isKnownCode('region', language);
}
