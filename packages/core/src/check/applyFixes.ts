import type { Edit } from '../kinds/Rule.js';

const REPLACED = 1;
const INSERTED = 2;

/** A fix that overlaps an earlier one waits for the next round. */
export function applyFixes(text: string, fixes: readonly (readonly Edit[])[]): string {
  const edits = new Map<string, Edit>();
  const keyOf = (edit: Edit): string => `${edit.start} ${edit.end} ${edit.text}`;
  // What earlier fixes have taken. Cell 2n is the gap before character n, and cell 2n + 1 that character.
  const cells = new Uint8Array(2 * text.length + 1);
  const clashes = ({ start, end }: Edit): boolean =>
    start === end
      ? cells[2 * start] === REPLACED
      : cells.subarray(2 * start + 1, 2 * end).some(Boolean);

  for (const wanted of fixes) {
    const fresh = wanted.filter((edit) => !edits.has(keyOf(edit)));
    if (fresh.some(clashes)) continue;
    for (const edit of fresh) {
      edits.set(keyOf(edit), edit);
      if (edit.start === edit.end) cells[2 * edit.start] = INSERTED;
      else cells.fill(REPLACED, 2 * edit.start + 1, 2 * edit.end);
    }
  }
  return applyEdits(text, [...edits.values()]);
}

/** @param edits None of them overlaps another. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let output = '';
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    output += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return output + text.slice(at);
}
