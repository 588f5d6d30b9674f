export type Path = readonly (string | number)[];

/** Whether the value at `path` is text, whatever it looks like. */
export type IsText = (path: Path, firstReading: unknown) => boolean;

/** As a number, each of these would lose how it is written: 0012, 0x1F, 12e3, a 20-digit id. */
export const LOSES_DIGITS = /^[-+]?(?:0\d|0[xo]|\d+e\d|\d{16})/i;

/** A lone carriage return ends a line too. Offsets stay as they are. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n');
}
