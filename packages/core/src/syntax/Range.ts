/** Offsets into a text. The end is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export function rangeOf(parts: readonly Range[]): Range {
  return { start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 };
}

export function overlaps(one: Range, other: Range): boolean {
  return one.start < other.end && other.start < one.end;
}
