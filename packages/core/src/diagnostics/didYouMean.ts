import { distance } from 'fastest-levenshtein';

/** Of a template's own names. Each unknown name is held against each, which would be quadratic. */
export const MAX_NAMES_TRIED = 500;

/** A sentence that suggests the nearest candidate, with a leading space, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const wanted = loosely(name);
  let best: string | undefined;
  let bestDistance = Math.floor(wanted.length * 0.4) + (wanted.length > 3 ? 2 : 1);
  for (const candidate of candidates) {
    const apart = distance(wanted, loosely(candidate));
    if (apart < bestDistance && candidate !== name) [best, bestDistance] = [candidate, apart];
  }
  if (best === undefined) return '';
  return best.normalize() === name.normalize()
    ? ` "${best}" looks the same, but its accents are stored differently (Unicode normalisation). Copy that spelling.`
    : ` Did you mean "${best}"?`;
}

export function loosely(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[-_\s]/g, '');
}
