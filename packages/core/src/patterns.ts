export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

/** @param pattern It must be sticky. */
export function matchesAt(source: string, at: number, pattern: RegExp): boolean {
  pattern.lastIndex = at;
  return pattern.test(source);
}

/** @param pattern It must be sticky, or else global to search from there on. */
export function matchAt(text: string, at: number, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function anyOf(texts: readonly string[]): string {
  return texts.map(escapeRegExp).join('|');
}
