import type { Codes } from '../language/filters.js';
import { ENTITY, fromEntities } from '../output/formats/entities.js';

/** A text is changed soon after it is escaped, so the latest will do. */
const MAX_TEXTS = 64;
const STRAY_AMPERSAND = /&(?!(?:[a-z][a-z\d]*|[A-Z][a-z][a-z\d]*|#\d+|#[xX][\da-fA-F]+);)/g;
const STRAY_PERCENT = /%(?![\da-f]{2})/i;

/** The texts of one render that hold escape codes. LiquidJS's values are plain, so they are known by their content. */
export class EscapedTexts {
  readonly #codes = new Map<string, Codes>();

  note(text: unknown, codes: Codes): void {
    if (typeof text !== 'string' || !(codes === 'url' ? text.includes('%') : ENTITY.test(text)))
      return;
    this.#codes.delete(text);
    this.#codes.set(text, codes);
    if (this.#codes.size > MAX_TEXTS) this.#codes.delete(this.#codes.keys().next().value as string);
  }

  /** A capture has no filter, and so is known by what it holds. */
  codesIn(text: string): Codes | undefined {
    const known = this.#codes.get(text);
    if (known || !text.includes('&')) return known;
    for (const [part, codes] of this.#codes)
      if (codes !== 'url' && text.includes(part)) return 'mixed';
    return undefined;
  }
}

/** @param runOn Runs the filter again, on another input. */
export function hasBrokenCodes(
  codes: Codes,
  [input, result]: [input: string, result: unknown],
  runOn: (text: string) => unknown,
): boolean {
  const parts = [result].flat().map(String);
  if (codes === 'url') return parts.some((part) => STRAY_PERCENT.test(part));
  const strays = (texts: string[]): number => texts.join(' ').match(STRAY_AMPERSAND)?.length ?? 0;
  if (strays(parts) > strays([input])) return true;
  const plain = codes === 'xml' ? fromEntities(input) : undefined;
  if (plain === undefined) return false;
  const meant = [runOn(plain)].flat().map(String);
  // What the filter adds is not escaped, so both are read alike.
  const read = (texts: string[]): string =>
    texts.map((text) => fromEntities(text.replaceAll('<', '&lt;'))).join('\0');
  return !ENTITY.test(plain) && read(parts) !== read(meant);
}
