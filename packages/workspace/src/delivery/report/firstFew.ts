export const FEW = 3;

/** Such as `"a", "b", "c" and 7 more`. */
export function firstFew(names: readonly string[], total = names.length): string {
  const shown = names.slice(0, FEW).map((name) => `"${name}"`);
  const last = total > shown.length ? `${total - shown.length} more` : shown.pop();
  return shown.length ? `${shown.join(', ')} and ${last}` : (last ?? '');
}
