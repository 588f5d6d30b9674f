export interface Entry {
  /** As it is written, with a word for each argument. */
  usage: string;
  about: string;
}

/** Reads lines of `usage -- about`, by the name that each starts with. */
export function readEntries(lines: string): [name: string, entry: Entry][] {
  return lines
    .trim()
    .split('\n')
    .map((line) => {
      const [usage = '', about = ''] = line.trim().split(' -- ');
      return [usage.split(/[\s:]/, 1)[0] ?? '', { usage, about }];
    });
}
