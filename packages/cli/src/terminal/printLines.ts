import { oneLine } from './printable.js';

/** Messages for standard error, in which data cannot start a line of its own. */
export function printLines(lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `${oneLine(line)}\n`).join(''));
}
