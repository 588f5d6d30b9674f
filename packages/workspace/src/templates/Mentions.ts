import { getOrCreate } from '@liquid-pipette/core/internal';
import { asMeant, callsPartial, contentOf, scan } from '@liquid-pipette/core/internal-syntax';

/** Which files may call which, going by the names in their tags. It parses nothing, so it is quick and only a guess. */
export class Mentions {
  readonly #byStem = new Map<string, string[]>();

  add(path: string, text: string): void {
    for (const stem of calledStems(text)) getOrCreate(this.#byStem, stem, () => []).push(path);
  }

  of(path: string): readonly string[] {
    return this.#byStem.get(stemOf(path)) ?? [];
  }
}

/** A tag that has no row may be `include` under another name. */
function calledStems(text: string): Set<string> {
  const calls = scan(text, {}, asMeant).statements.filter(
    ({ tag, row }) => !row || callsPartial(tag),
  );
  return new Set(
    calls.map(({ words, code }) =>
      stemOf(contentOf(words[0]) || (/[^\s,]+/.exec(code)?.[0] ?? '')),
    ),
  );
}

function stemOf(path: string): string {
  return path.split(/[/\\]/).at(-1)?.split('.')[0] ?? '';
}
