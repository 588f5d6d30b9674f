import { diffArrays } from 'diff';

const LINE_ENDING = /\r\n|\r|\n/g;
const NAMES: Record<string, string> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };
/** A comparison of two long texts with little in common could take minutes. */
const COMPARE_MS = 1000;

export function withLineFeeds(text: string): string {
  return text.replace(LINE_ENDING, '\n');
}

export function describeLineEndings(text: string): string {
  const [only = '\n', other] = new Set(text.match(LINE_ENDING));
  return other ? 'mixed line endings' : (NAMES[only] ?? '');
}

/** Each line that was kept ends as it did in `original`, and a new one as most did. */
export function restoreLineEndings(text: string, original: string): string {
  const endings: string[] = original.match(LINE_ENDING) ?? [];
  const countOf = (ending: string): number => endings.filter((other) => other === ending).length;
  const [usual = '\n', other] = [...new Set(endings)].sort((a, b) => countOf(b) - countOf(a));
  const lines = text.split(LINE_ENDING);
  const parts = other && diffArrays(original.split(LINE_ENDING), lines, { timeout: COMPARE_MS });
  if (!parts) return lines.join(usual);

  const restored: string[] = [];
  let oldLine = 0;
  for (const { added, removed, count } of parts) {
    for (let at = 0; at < count && !removed; at++)
      restored.push(added ? usual : (endings[oldLine + at] ?? usual));
    if (!added) oldLine += count;
  }
  const endingOf = (at: number): string => {
    if (at === lines.length - 1) return '';
    // A CR and then an empty line's LF would read as one ending.
    const wouldJoin = restored[at] === '\r' && lines[at + 1] === '' && restored[at + 1] === '\n';
    return wouldJoin ? '\r\n' : (restored[at] ?? usual);
  };
  return lines.map((line, at) => line + endingOf(at)).join('');
}
