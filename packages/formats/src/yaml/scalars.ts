export type Path = readonly (string | number)[];

/** Whether the value at `path` is text, whatever it looks like. */
export type IsText = (path: Path, firstReading: unknown) => boolean;

/** As a number, each of these would lose how it is written: 0012, 0x1F, 12e3, a 20-digit id. */
export const LOSES_DIGITS = /^[-+]?(?:0\d|0[xo]|\d+e\d|\d{16})/i;

/** Neither parser takes `!!float 1` for a float, though YAML does. It is read as if it had no tag. */
export function isWholeFloat(tag: string | undefined, written: string): boolean {
  return /^(?:!!|tag:yaml.org,2002:)float$/.test(tag ?? '') && /^[-+]?\d+$/.test(written);
}

/** Both parsers need a lone carriage return changed. Offsets stay as they are. */
export function withoutLoneReturns(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}
