// What a check and a render both say of a value of the wrong type.

/** A number filter takes such a text for 0. */
export function isTextButNoNumber(value: unknown): value is string {
  return typeof value === 'string' && Number.isNaN(Number(value));
}

export function describeLoopOverNumber(written: string): string {
  return `${written} is a number, so the loop over it never runs. To count up to it, write (1..${written}).`;
}
