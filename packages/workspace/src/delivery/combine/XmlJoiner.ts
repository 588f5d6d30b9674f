import { PipetteError, type Rendered } from '@liquid-pipette/core';
import type { XmlElement } from '@rgrove/parse-xml';
import type { XmlPart } from '../schemas/faultsOfPart.js';
import { CommonEnds, repeatedWrapper } from './CommonEnds.js';
import type { Joiner, SpellCombineAt } from './Joiner.js';
import { elementsIn, rootOf } from './rootOf.js';

const FEED_ITEM = /^(?:item|entry)$/i;
const START_TAG = /^<(?:"[^"]*"|'[^']*'|[^"'>])*>/;

interface Parts {
  /** Up to the end of the root's start tag. */
  head: string;
  content: string;
  tail: string;
}

/** Keeps the root element once, with the content of every output's root in it. */
export class XmlJoiner implements Joiner {
  #first: Parts | undefined;
  readonly #contents: string[] = [];
  readonly #ends = new CommonEnds();

  constructor(private readonly spellAt: SpellCombineAt) {}

  add({ output, trace }: Rendered): XmlPart {
    const parts = split(output);
    this.#first ??= parts;
    if (parts.head.trim() !== this.#first.head.trim()) {
      throw PipetteError.input(
        'combine',
        'Its root element, or what comes before that, is not the same as in the first output. Put the element with the data inside a root that is the same for all.',
        trace?.locate(parts.head.length - 1),
      );
    }
    this.#contents.push(parts.content);
    if (parts.content) this.#ends.add(output);
    return { start: parts.head.length, end: parts.head.length + parts.content.length, depth: 1 };
  }

  join(): ReturnType<Joiner['join']> {
    const { head = '', tail = '' } = this.#first ?? {};
    const { first = '', varying } = this.#ends;
    const item = varying && findWrapped(rootOf(first), varying);
    return {
      output: head + this.#contents.join('') + tail,
      warnings: item ? [repeatedWrapper(`<${item}>`, this.spellAt(item))] : [],
    };
  }
}

/** The element that holds all that varies, if there is more around it than the root. */
function findWrapped(
  root: XmlElement,
  varying: { start: number; end: number },
): string | undefined {
  let guess: string | undefined;
  let isWrapped = false;
  for (let parent: XmlElement | undefined = root; parent;) {
    const all = elementsIn(parent);
    const holders = all.filter(({ start, end }) => start < varying.end && end > varying.start);
    const [holder] = holders;
    if (!holder || holders.some(({ name }) => name !== holder.name)) break;
    const { name } = holder;
    isWrapped ||= parent !== root || all.some((other) => other.name !== name);
    // As in <channel><item>, <Titles><Title> and <AssetList><Asset>.
    const isNamedAsItem =
      FEED_ITEM.test(name) ||
      parent.name.toLowerCase().replace(/_?list$|s$/, '') === name.toLowerCase();
    if (isNamedAsItem) return isWrapped ? name : undefined;
    if (isWrapped && (parent === root || elementsIn(holder).length)) guess ??= name;
    // With data in its attributes, it is no wrapper.
    const [inner]: XmlElement[] = elementsIn(holder);
    parent = holders.length === 1 && inner && inner.start <= varying.start ? holder : undefined;
  }
  return guess;
}

function split(output: string): Parts {
  const { name, start, end } = rootOf(output);
  const element = output.slice(start, end);
  const startTag = START_TAG.exec(element)?.[0] ?? '';
  const [before, after] = [output.slice(0, start), output.slice(end)];
  if (startTag === element)
    return { head: `${before}${startTag.slice(0, -2)}>`, content: '', tail: `</${name}>${after}` };
  const inside = element.slice(startTag.length, element.lastIndexOf('</'));
  // The end tag keeps its own line.
  const content = inside.trimEnd();
  const endTag = element.slice(startTag.length + content.length);
  return { head: before + startTag, content, tail: endTag + after };
}
