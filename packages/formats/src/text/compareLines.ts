import { diffArrays, diffWordsWithSpace, FILE_HEADERS_ONLY, formatPatch } from 'diff';
import type { StructuredPatchHunk } from 'diff';

/** Lines that are replaced, and those before them that are not. Each has its line ending. */
export interface LineChange {
  kept: string[];
  removed: string[];
  added: string[];
}

const CONTEXT = 3;
/** The library's time grows with the square of the edits, and a feed may have one for each title. */
const MAX_EDITS = 300;
const MAX_WORD_EDITS = 40;

/** The last has the lines that are kept after all changes, and may have nothing else. */
export function compareLines(before: string, after: string): LineChange[] {
  const changes: LineChange[] = [];
  let last: LineChange = { kept: [], removed: [], added: [] };
  for (const { added, removed, value } of runsOf(linesOf(before), linesOf(after))) {
    if (!added && !removed && (last.added.length || last.removed.length)) {
      changes.push(last);
      last = { kept: [], removed: [], added: [] };
    }
    const changed = added ? 'added' : 'removed';
    const list = last[added || removed ? changed : 'kept'];
    for (const line of value) list.push(line);
  }
  return [...changes, last];
}

/** The words that a line loses and gains, in order. There are none if it has too little in common. */
export function editsInLine(before: string, after: string): string[] | undefined {
  return diffWordsWithSpace(before, after, { maxEditLength: MAX_WORD_EDITS })
    ?.filter(({ added, removed }) => added || removed)
    .map(({ added, value }) => (added ? '+' : '-') + value);
}

export function unifiedDiff(changes: readonly LineChange[], from: string, to: string): string {
  const hunks: StructuredPatchHunk[] = [];
  const next = { old: 1, new: 1 };
  for (const { kept, removed, added } of changes) {
    const isChange = removed.length + added.length > 0;
    let hunk = hunks.at(-1);
    next.old += kept.length;
    next.new += kept.length;
    const isApart = !hunk || !isChange || kept.length > 2 * CONTEXT;
    if (hunk) extend(hunk, ' ', isApart ? kept.slice(0, CONTEXT) : kept);
    if (!isChange) break;
    if (!hunk || isApart) {
      const lead = kept.slice(-CONTEXT);
      const [oldStart, newStart] = [next.old - lead.length, next.new - lead.length];
      hunks.push((hunk = { oldStart, newStart, oldLines: 0, newLines: 0, lines: [] }));
      extend(hunk, ' ', lead);
    }
    extend(hunk, '-', removed);
    extend(hunk, '+', added);
    next.old += removed.length;
    next.new += added.length;
  }
  // Only a tab after a name tells `patch` that a space is part of it.
  const header = to.includes(' ') ? '' : undefined;
  const names = { oldFileName: from, newFileName: to, oldHeader: header, newHeader: header };
  return formatPatch({ ...names, hunks }, FILE_HEADERS_ONLY);
}

function extend(hunk: StructuredPatchHunk, sign: ' ' | '-' | '+', lines: readonly string[]): void {
  if (sign !== '+') hunk.oldLines += lines.length;
  if (sign !== '-') hunk.newLines += lines.length;
  for (const line of lines) {
    if (line.endsWith('\n')) hunk.lines.push(sign + line.slice(0, -1));
    else hunk.lines.push(sign + line, '\\ No newline at end of file');
  }
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

interface Run {
  added?: boolean;
  removed?: boolean;
  value: string[];
}

/** Texts with many edits are cut at a line that each has once, and compared in parts. */
function runsOf(before: string[], after: string[]): Run[] {
  const runs = diffArrays(before, after, { maxEditLength: MAX_EDITS });
  if (runs) return runs;
  const inAfter = uniqueLines(after);
  const shared = [...uniqueLines(before)].filter(([line]) => inAfter.has(line));
  const [line, at] = shared[shared.length >> 1] ?? [];
  if (line === undefined || at === undefined)
    return [
      { removed: true, value: before },
      { added: true, value: after },
    ];
  const cut = inAfter.get(line) ?? 0;
  return [
    ...runsOf(before.slice(0, at), after.slice(0, cut)),
    { value: [line] },
    ...runsOf(before.slice(at + 1), after.slice(cut + 1)),
  ];
}

function uniqueLines(lines: readonly string[]): Map<string, number> {
  const lastAt = new Map(lines.map((line, at) => [line, at]));
  for (const [at, line] of lines.entries()) if (lastAt.get(line) !== at) lastAt.delete(line);
  return lastAt;
}
