export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

/** @param pattern It must be sticky. */
export function matchesAt(source: string, at: number, pattern: RegExp): boolean {
  pattern.lastIndex = at;
  return pattern.test(source);
}
