/** How many items have an offset of at most `offset`, in a list that is sorted by it. */
export function countUpTo<T>(
  sorted: readonly T[],
  offset: number,
  offsetOf: (item: T) => number,
): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsetOf(sorted[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last of those items. */
export function lastUpTo<T>(
  sorted: readonly T[],
  offset: number,
  offsetOf: (item: T) => number,
): T | undefined {
  return sorted[countUpTo(sorted, offset, offsetOf) - 1];
}
