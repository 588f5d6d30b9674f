import { attempt } from '@liquid-pipette/core/internal';
import { parseXml, XmlElement, type XmlDocument } from '@rgrove/parse-xml';
import type { XmlFault } from './findFaults.js';

const PARSE_OPTIONS = { includeOffsets: true, ignoreUndefinedEntities: true };
/** "attribute 'x'" in an XSD's errors and "attribute x of" in a DTD's, less any namespace. */
const NAMED_ATTRIBUTE = /\battribute '?(?:\{[^}]*\})?(?:[^\s':]+:)?([^\s':]+)/;
const ATTRIBUTE_OR_END = /(?:[^\s=<>:]+:)?([^\s=<>]+)\s*=\s*(?:"[^"]*"|'[^']*')|>/g;

/**
 * Finds the offsets of problems in the output. It goes by the element's path, since libxml2 counts
 * an element's line only to 65,535, and a line says nothing when the output has only one.
 */
export function faultLocator(output: string): (fault: XmlFault) => number {
  const tree = attempt(() => parseXml(output, PARSE_OPTIONS));
  return (fault) => {
    const element = tree && fault.xpath ? findElement(tree, fault.xpath) : undefined;
    if (!element) return offsetOfLine(output, fault);
    return offsetOfAttribute(output, element, fault.message) ?? element.start;
  };
}

/** Follows a path such as `/a/p:b[2]/*`, in which a star is an element of the default namespace. */
function findElement(tree: XmlDocument, xpath: string): XmlElement | undefined {
  let element: XmlElement | undefined;
  for (const step of xpath.split('/').slice(1)) {
    if (/^@|\(\)/.test(step)) break;
    const [name, position = 1] = step.split(/[[\]]/);
    const namesakes = (element ?? tree).children.filter(
      (child): child is XmlElement =>
        child instanceof XmlElement && (name === '*' || child.name === name),
    );
    element = namesakes[Number(position) - 1];
    if (!element) return undefined;
  }
  return element;
}

function offsetOfAttribute(
  output: string,
  { start }: XmlElement,
  message: string,
): number | undefined {
  const wanted = NAMED_ATTRIBUTE.exec(message)?.[1];
  if (!wanted) return undefined;
  for (const { 1: name, index } of output.slice(start).matchAll(ATTRIBUTE_OR_END)) {
    if (name === undefined) break;
    if (name === wanted) return start + index;
  }
  return undefined;
}

function offsetOfLine(output: string, { line = 1, col = 0 }: XmlFault): number {
  const lines = output.split('\n', Math.max(line, 1));
  const text = lines.pop() ?? '';
  const lineStart = lines.reduce((length, above) => length + above.length + 1, 0);
  const column = col > 0 ? Math.min(col - 1, text.length) : text.search(/\S|$/);
  return lineStart + column;
}
