/** The candidate that is one edit away, or two for a name of 8 letters or more. */
export function closeSpelling(name: string, candidates: readonly string[]): string | undefined {
  const within = (edits: number): string | undefined =>
    candidates.find((candidate) => isWithin(name, candidate, edits));
  return within(1) ?? (name.length >= 8 ? within(2) : undefined);
}

/** An edit adds, drops or changes a letter, or swaps two neighbours. */
function isWithin(a: string, b: string, edits: number, i: number = 0, j: number = 0): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (i >= a.length && j >= b.length) return true;
  if (!edits) return false;
  return (
    isWithin(a, b, edits - 1, i + 1, j + 1) ||
    isWithin(a, b, edits - 1, i + 1, j) ||
    isWithin(a, b, edits - 1, i, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, b, edits - 1, i + 2, j + 2))
  );
}
