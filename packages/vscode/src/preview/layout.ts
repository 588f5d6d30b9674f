import type { Page } from './page.js';

/** The preview's grammar knows the output by this line above it. */
const RULE = '─'.repeat(40);
const LINE_BREAK = /\r\n?|\n/g;

/** The text of a preview's document. An editor has one kind of line break, whatever the output has. */
export function textOf({ notes, output = '' }: Page): string {
  return [...notes.map(({ text }) => text), RULE, output.replace(LINE_BREAK, '\n')].join('\n');
}

/** Turns an offset into the output into a line and a character of that document. */
export function locator({ notes, output = '' }: Page): (offset: number) => [number, number] {
  const starts = [
    0,
    ...Array.from(output.matchAll(LINE_BREAK), (end) => end.index + end[0].length),
  ];
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    return [notes.length + 1 + line, offset - (starts[line] ?? 0)];
  };
}
