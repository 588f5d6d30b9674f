/** A name without what people most often get wrong: case, separators and Unicode normalisation. */
export function loosely(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[-_\s]/g, '');
}
