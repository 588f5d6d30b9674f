import { PipetteError } from '@liquid-pipette/core';
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';

export function rootOf(output: string): XmlElement {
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

export function elementsIn({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}
