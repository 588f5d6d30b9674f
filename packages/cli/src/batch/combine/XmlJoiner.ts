import { PipetteError, type Rendered } from '@liquid-pipette/core';
import { parseXml, XmlError, type XmlElement } from '@rgrove/parse-xml';
import type { Joiner } from './Joiner.js';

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

  add({ output, trace }: Rendered): void {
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
  }

  join(): ReturnType<Joiner['join']> {
    const { head = '', tail = '' } = this.#first ?? {};
    return { output: head + this.#contents.join('') + tail, warnings: [] };
  }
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

function rootOf(output: string): XmlElement {
  try {
    const ignoreUndefinedEntities = output.includes('<!DOCTYPE');
    return parseXml(output, { includeOffsets: true, ignoreUndefinedEntities }).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const [reason] = error.message.split('\n');
    const message = `The output is not well-formed XML, so it cannot be combined. ${reason}.`;
    throw PipetteError.input('malformed-xml', message);
  }
}
