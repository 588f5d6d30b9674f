import { didYouMean, PipetteError, type Rendered } from '@liquid-pipette/core';
import type { XmlElement } from '@rgrove/parse-xml';
import type { XmlPart } from '../schemas/faultsOfPart.js';
import type { Joiner, SpellCombineAt } from './Joiner.js';
import { elementsIn, rootOf } from './rootOf.js';
import { Wrapper } from './Wrapper.js';

/** Repeats the elements of one name, and keeps what is around them once. An output may have none. */
export class XmlFeedJoiner implements Joiner {
  readonly #wrapper: Wrapper;
  readonly #contents: string[] = [];
  #around: { head: string; tail: string } | undefined;
  #whyAbsent = '';

  constructor(
    private readonly name: string,
    private readonly spellAt: SpellCombineAt,
  ) {
    this.#wrapper = new Wrapper(`<${name}>`, (text) => text.trim().replace(/>\s+</g, '><'));
  }

  add(rendered: Rendered): XmlPart {
    const { output } = rendered;
    const root = rootOf(output);
    const { found, depth, others } = findShallowest(root, this.name);
    const [first, last] = [found[0], found.at(-1)];
    if (!first || !last) {
      const hint =
        root.name === this.name
          ? ' The root cannot repeat, so name an element inside it.'
          : didYouMean(this.name, [...others]) || ` Check ${this.spellAt(this.name)}.`;
      this.#whyAbsent = `The output has no element <${this.name}> to repeat.${hint}`;
      this.#wrapper.check(rendered, 0, 0, this.#around ? undefined : () => this.#whyAbsent);
      return { start: 0, end: 0, depth };
    }
    if (first.parent !== last.parent) {
      const message = `It has <${this.name}> in more than one element, so it is not clear which repeats. Name an element that stands in one place.`;
      throw PipetteError.input('combine', message, rendered.trace?.locate(last.start));
    }
    // Each keeps the line break and the indent before it.
    const head = output.slice(0, first.start).trimEnd();
    this.#wrapper.check(rendered, head.length, last.end);
    this.#around ??= { head, tail: output.slice(last.end) };
    this.#contents.push(output.slice(head.length, last.end));
    return { start: first.start, end: last.end, depth };
  }

  join(): ReturnType<Joiner['join']> {
    if (!this.#around) throw PipetteError.input('combine', this.#whyAbsent);
    const { head, tail } = this.#around;
    return { output: head + this.#contents.join('') + tail, warnings: [] };
  }
}

/** The elements of a name that are nearest to the root, and the other names on the way. */
function findShallowest(
  root: XmlElement,
  name: string,
): { found: XmlElement[]; depth: number; others: Set<string> } {
  const others = new Set<string>();
  let depth = 1;
  for (let level = elementsIn(root); level.length; level = level.flatMap(elementsIn), depth++) {
    const found = level.filter((element) => element.name === name);
    if (found.length) return { found, depth, others };
    for (const element of level) others.add(element.name);
  }
  return { found: [], depth, others };
}
