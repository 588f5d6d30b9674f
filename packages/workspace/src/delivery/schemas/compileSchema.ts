import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import type { XmlDocument, XmlLibError } from 'libxml2-wasm';
import { textEntities } from './entities.js';
import { ERROR_LEVEL, type Libxml } from './Libxml.js';
import type { Schema } from './Schema.js';
import { SchemaFiles, type SchemaRequest } from './SchemaFiles.js';

type Compiled = Pick<Schema, 'validator' | 'entities'>;

/**
 * Every document that a schema was read from, for as long as the process runs. The collector may free
 * a document before its DTD, and libxml2 then reads freed memory.
 */
const keptDocuments: XmlDocument[] = [];

/** An unusable schema is a failed environment, and not a problem of a template. */
export function compileSchema(libxml: Libxml, request: SchemaRequest): Schema {
  const { language, path } = request;
  const files = new SchemaFiles(request);
  let compiled: Compiled | undefined;
  let failure: Diagnostic[] = [];
  provide(libxml, files);
  try {
    compiled = language === 'xsd' ? compileXsd(libxml, files) : compileDtd(libxml, files);
  } catch (error) {
    if (!(error instanceof libxml.XmlLibError)) throw error;
    failure = [explainUnusable(error, files)];
  } finally {
    // With no provider libxml2 can open nothing, whatever an output names.
    libxml.xmlCleanupInputProvider();
  }

  const missing = [...files.missing.values()];
  // An XSD that compiles without an import uses nothing from it by name. A DTD gives no such sign.
  const isIncomplete = files.unreadable.length > 0 || (language === 'dtd' && missing.length > 0);
  if (!compiled || isIncomplete) {
    const causes = [...files.unreadable, ...missing];
    throw new PipetteError(causes.length ? causes : failure, 'environment');
  }
  const warnings = missing.map((one): Diagnostic => ({ ...one, severity: 'warning' }));
  return { language, path, warnings, ...compiled };
}

function provide(libxml: Libxml, files: SchemaFiles): void {
  libxml.xmlRegisterInputProvider({
    match: () => true,
    open(address: string): number | undefined {
      const text = files.read(address);
      return text === undefined ? undefined : libxml.openBuffer(new TextEncoder().encode(text));
    },
    read: libxml.readBuffer,
    close(handle: number): boolean {
      libxml.closeBuffer(handle);
      return true;
    },
  });
}

function compileXsd(libxml: Libxml, files: SchemaFiles): Compiled {
  const text = files.read(files.rootAddress);
  if (!text) throw new libxml.XmlLibError('It is empty.', []);
  const source = libxml.XmlDocument.fromString(text, {
    url: files.rootAddress,
    option: libxml.ParseOption.XML_PARSE_NOENT,
  });
  keptDocuments.push(source);
  return { validator: libxml.XsdValidator.fromDoc(source), entities: new Map() };
}

function compileDtd(libxml: Libxml, files: SchemaFiles): Compiled {
  // `XmlDtd.fromString` skips a DTD's modules, so an empty document takes the DTD in.
  const source = libxml.XmlDocument.fromString(
    `<!DOCTYPE dtd [<!ENTITY % pipette.dtd SYSTEM "${files.rootAddress}">%pipette.dtd;]><dtd/>`,
    { option: libxml.ParseOption.XML_PARSE_DTDLOAD },
  );
  keptDocuments.push(source);
  const declarations = source.toString();
  if (!source.dtd || !declarations.includes('<!ELEMENT')) {
    throw new libxml.XmlLibError('It declares no elements.', []);
  }
  const validator = new libxml.DtdValidator(source.dtd);
  return { validator, entities: textEntities(declarations) };
}

/** Only the first error, since the rest tend to follow from it. */
function explainUnusable({ details, message }: XmlLibError, files: SchemaFiles): Diagnostic {
  const { language, path } = files.request;
  const first = details.find(({ level }) => level >= ERROR_LEVEL);
  const place = first?.file && first.line > 0 ? `${first.file} line ${first.line}: ` : '';
  const cause = files.withPaths(place + (first?.message ?? message).trim());
  return {
    rule: language,
    severity: 'error',
    message: `${path} is not a usable ${language === 'xsd' ? 'XML schema' : 'DTD'}: ${cause}`,
  };
}
