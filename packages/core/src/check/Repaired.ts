import type { SourceText } from '../diagnostics/SourceText.js';
import type { Edit, Problem } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import type { Typo } from '../rules/shared/Mistake.js';
import type { Range } from '../syntax/Range.js';
import { applyEdits } from './applyFixes.js';

/** A template with its typos repaired, and the way back to the text as it was written. */
export class Repaired {
  readonly text: string;
  /** Each typo's range in the repaired text, and how far the text after it has moved. */
  readonly #moves: (Range & { shift: number })[] = [];

  constructor(
    private readonly written: SourceText,
    typos: readonly Typo[],
  ) {
    let shift = 0;
    for (const { start, end, repair } of typos) {
      const growth = repair.reduce(
        (sum, edit) => sum + edit.text.length - (edit.end - edit.start),
        0,
      );
      this.#moves.push({ start: start + shift, end: end + shift + growth, shift: shift + growth });
      shift += growth;
    }
    this.text = applyEdits(
      written.text,
      typos.flatMap(({ repair }) => repair),
    );
  }

  /** Moves a problem of the repaired text to the written one. One that starts in a typo is dropped. */
  restore<T extends Problem>(problem: T): T[] {
    const { location } = problem;
    if (location.file !== this.written.file) return [problem];
    if (this.#isInTypo(location.start)) return [];
    const { start, end } = this.#rangeOf(location);
    const restored: T = { ...problem, location: this.written.locate(start, end) };
    for (const key of ['fix', 'suggestion'] as const)
      if (problem[key]) restored[key] = this.#restoreEdits(problem[key]);
    return [restored];
  }

  #restoreEdits(edits: readonly Edit[]): Edit[] | undefined {
    if (edits.some((edit) => this.#overlapsTypo(edit))) return undefined;
    return edits.map((edit) => ({ ...this.#rangeOf(edit), text: edit.text }));
  }

  #moveAt(offset: number): (Range & { shift: number }) | undefined {
    return lastUpTo(this.#moves, offset, ({ start }) => start);
  }

  #isInTypo(offset: number): boolean {
    return offset < (this.#moveAt(offset)?.end ?? 0);
  }

  #overlapsTypo({ start, end }: Range): boolean {
    return start < (this.#moveAt(end - 1)?.end ?? 0);
  }

  #rangeOf({ start, end }: Range): Range {
    const from = start - (this.#moveAt(start - 1)?.shift ?? 0);
    return { start: from, end: Math.max(from, end - (this.#moveAt(end - 1)?.shift ?? 0)) };
  }
}
