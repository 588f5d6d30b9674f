/** Those that a file is in, the outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersOf(name: string): string[] {
  return Array.from(name.matchAll(/\//g), ({ index }) => name.slice(0, index));
}
