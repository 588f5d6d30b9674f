import type { Diagnostic } from '@liquid-pipette/core';
import type { XmlDocument } from 'libxml2-wasm';

export type SchemaLanguage = 'xsd' | 'dtd';

/** A compiled schema, which serves any number of documents. */
export interface Schema {
  /** Also the rule name of its errors. */
  language: SchemaLanguage;
  path: string;
  /** Of the imports that it does without. */
  warnings: readonly Diagnostic[];
  validator: { validate(document: XmlDocument): void };
  /** The declarations of a DTD's text entities, by name. */
  entities: ReadonlyMap<string, string>;
}
