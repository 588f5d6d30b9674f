/** The last item whose offset is at most `offset`, in a list that is sorted by it. */
export function lastUpTo<T>(
  sorted: readonly T[],
  offset: number,
  offsetOf: (item: T) => number,
): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsetOf(sorted[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}
