import type { Diagnostic, SourceText } from '@liquid-pipette/core';

const MAX_REPORTED = 20;

/** Collects the unquoted values in `{ }` that a comma cuts short. What follows is a key with no colon. */
export class CutValues {
  readonly #cuts: { start: number; keptEnd: number; end: number }[] = [];

  constructor(private readonly source: SourceText) {}

  /** @param before The unquoted value, or the key with no colon, that comes before the key. */
  add(before: { start: number; end: number }, keyEnd: number): void {
    const last = this.#cuts.at(-1);
    if (last?.end === before.end) last.end = keyEnd;
    else this.#cuts.push({ start: before.start, keptEnd: before.end, end: keyEnd });
  }

  warnings(): Diagnostic[] {
    const { source } = this;
    const unlisted = this.#cuts.length - MAX_REPORTED;
    const cuts = this.#cuts.toSorted((a, b) => a.start - b.start).slice(0, MAX_REPORTED);
    return cuts.map(({ start, keptEnd, end }, at) => {
      const quoted = (to: number): string =>
        JSON.stringify(source.text.slice(start, to).replace(/\s+/g, ' '));
      const rest = unlisted > 0 && at === MAX_REPORTED - 1 ? ` The file has ${unlisted} more.` : '';
      return {
        rule: 'yaml-comma',
        severity: 'warning',
        message: `Between { and }, a comma ends a value, so this one is only ${quoted(keptEnd)}. Put it in quotes: ${quoted(end)}.${rest}`,
        location: source.locate(start, end),
      };
    });
  }
}
