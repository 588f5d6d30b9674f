import type { XmlDocument } from 'libxml2-wasm';
import { withEntities } from './entities.js';
import { findDoctype } from './findDoctype.js';
import { ERROR_LEVEL, type Libxml } from './Libxml.js';
import type { Schema } from './Schema.js';

export interface XmlFault {
  message: string;
  /** The element with the error. A document that does not parse has only a line and a column. */
  xpath?: string;
  line?: number;
  col?: number;
}

export function findFaults(
  libxml: Libxml,
  output: string,
  schema: Schema,
  entities: Schema['entities'],
): XmlFault[] {
  if (!output.trim()) return [{ message: 'The output is empty.' }];
  const { ParseOption } = libxml;
  let document: XmlDocument | undefined;
  try {
    document = libxml.XmlDocument.fromString(withEntities(output, entities), {
      // The text is passed as UTF-8, whatever it declares.
      encoding: 'utf-8',
      option:
        ParseOption.XML_PARSE_IGNORE_ENC |
        // Internal entities are replaced by their text, and external ones are never loaded.
        ParseOption.XML_PARSE_NOENT |
        ParseOption.XML_PARSE_NO_XXE |
        ParseOption.XML_PARSE_BIG_LINES,
    });
    // To the parser this is only a warning, as the DTD that it did not load might define the entity.
    const unknown = document.warnings.filter(({ message }) =>
      /^Entity .* not defined/.test(message),
    );
    if (unknown.length) return unknown;
    schema.validator.validate(document);
    return schema.language === 'dtd' ? checkRoot(document, output) : [];
  } catch (error) {
    if (!(error instanceof libxml.XmlLibError)) throw error;
    const faults = error.details.filter(({ level }) => level >= ERROR_LEVEL);
    if (!faults.length) return [{ message: error.message }];
    // After a syntax error the parser has lost its place, and says little of use.
    return document ? faults : faults.slice(0, 1);
  } finally {
    // The collector does not see WebAssembly's memory fill up.
    document?.dispose();
  }
}

/** libxml2 leaves this out when the DTD is not the document's own. */
function checkRoot({ root }: XmlDocument, output: string): XmlFault[] {
  const declared = findDoctype(output)?.root;
  const name = root.prefix ? `${root.prefix}:${root.name}` : root.name;
  if (declared === undefined || declared === name) return [];
  return [
    { message: `The DOCTYPE names ${declared}, but the root element is ${name}.`, xpath: '/*' },
  ];
}
