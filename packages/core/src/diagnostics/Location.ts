/** A range of a file. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  file?: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Offsets into the source text, from 0. */
  start: number;
  end: number;
}

export function isInside(inner: Location | undefined, outer: Location): boolean {
  return (
    !!inner && inner.file === outer.file && inner.start >= outer.start && inner.end <= outer.end
  );
}
