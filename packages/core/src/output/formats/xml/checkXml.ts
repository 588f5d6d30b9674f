import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import type { Malformation } from '../../../diagnostics/Malformation.js';

export function checkXml(output: string, fragment: boolean): Malformation | undefined {
  const wrap = fragment && !/^\s*<(?:\?xml|!DOCTYPE)/.test(output);
  const opening = wrap ? '<fragment>' : '';
  const document = wrap ? `${opening}${output}</fragment>` : output;
  try {
    // A document type may define entities of its own.
    const ignoreUndefinedEntities = output.includes('<!DOCTYPE');
    const { root } = parseXml(document, { ignoreUndefinedEntities, includeOffsets: true });
    // A fragment's prefixes may be declared around it, and a document type may declare some too.
    return root && !wrap && !output.includes('<!ATTLIST') ? findUndeclaredPrefix(root) : undefined;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // The parser counts characters, not UTF-16 units.
    const offset = Array.from(document).slice(0, error.pos).join('').length - opening.length;
    return { message: explain(error.message, output), offset: Math.min(offset, output.length) };
  }
}

/** The parser does not know of namespaces, but those that read our deliveries do. */
function findUndeclaredPrefix(root: XmlElement): Malformation | undefined {
  const waiting: [XmlElement, readonly string[]][] = [[root, ['xml', 'xmlns']]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [{ name, attributes, children, start }, inherited] = next;
    const names = [name, ...Object.keys(attributes)].filter((one) => one.indexOf(':') > 0);
    const own = names.filter((one) => one.startsWith('xmlns:')).map((one) => one.slice(6));
    const declared = own.length ? [...inherited, ...own] : inherited;
    const prefix = names
      .map((one) => one.split(':')[0] ?? '')
      .find((one) => !declared.includes(one));
    if (prefix !== undefined) {
      const message = `The prefix "${prefix}" is not declared. Add xmlns:${prefix}="…" to this element, or to one around it.`;
      return { message, offset: start };
    }
    for (const child of children.toReversed()) {
      if (child instanceof XmlElement) waiting.push([child, declared]);
    }
  }
  return undefined;
}

function explain(parserMessage: string, output: string): string {
  if (/^\s+<\?xml/.test(output)) {
    return 'Nothing may come before "<?xml". End the tags above it with "-%}".';
  }
  const message = parserMessage.replace(/ \(line \d+, column \d+\)[^]*/, '');
  if (/reference|entity/i.test(message)) return `${message}. Write a literal "&" as "&amp;".`;
  if (/Invalid character/.test(message))
    return `${message}. XML cannot contain control characters: remove it from the template or the data.`;
  return `${message}.`;
}
