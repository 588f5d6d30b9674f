import { countUpTo } from '../lastUpTo.js';
import type { Location } from './Location.js';

/** Turns offsets in one text into locations, in logarithmic time. */
export class SourceText {
  #lineStarts: number[] | undefined;

  constructor(
    readonly text: string,
    readonly file?: string,
  ) {}

  locate(start: number, end: number = start): Location {
    const starts = (this.#lineStarts ??= lineStarts(this.text));
    const first = lineAt(starts, start);
    const last = end < (starts[first + 1] ?? Infinity) ? first : lineAt(starts, end);
    const location: Location = {
      line: first + 1,
      column: start - (starts[first] ?? 0) + 1,
      endLine: last + 1,
      endColumn: end - (starts[last] ?? 0) + 1,
      start,
      end,
    };
    if (this.file !== undefined) location.file = this.file;
    return location;
  }
}

/** As in an editor, a carriage return alone ends a line too. */
function lineStarts(text: string): number[] {
  const starts = [0];
  const breaks = /\r\n?|\n/g;
  while (breaks.test(text)) starts.push(breaks.lastIndex);
  return starts;
}

function lineAt(starts: readonly number[], offset: number): number {
  return Math.max(countUpTo(starts, offset, Number) - 1, 0);
}
