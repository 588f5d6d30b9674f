import type { Location } from '../../diagnostics/Location.js';
import { lastUpTo } from '../../lastUpTo.js';
import type { Range } from '../../syntax/Range.js';

/** Returns a test of whether one of the locations starts in a range of this file. */
export function holdsOneOf(
  locations: readonly Location[],
  file: string | undefined,
): (range: Range) => boolean {
  const starts = locations
    .filter((one) => one.file === file)
    .map(({ start }) => start)
    .sort((a, b) => a - b);
  return ({ start, end }) => (lastUpTo(starts, end - 1, Number) ?? -1) >= start;
}
