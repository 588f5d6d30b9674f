import { PipetteError, type Rendered } from '@liquid-pipette/core';
import { misuse } from '../terminal/failure.js';
import { compileSchema } from './compileSchema.js';
import { describeFaults } from './describeFaults.js';
import { findFaults } from './findFaults.js';
import { loadLibxml } from './loadLibxml.js';
import { parseMappings } from './parseMappings.js';
import type { Schema } from './Schema.js';

export interface SchemaFlags {
  xsd?: string;
  dtd?: string;
  schemaFile?: string[];
}

/** Throws when the output does not fit. */
export type Validator = (rendered: Rendered) => void;

/** Compiles the schemas that the flags name, once. With none, libxml2 is not loaded. */
export async function openValidator(
  flags: SchemaFlags,
  configured: Readonly<Record<string, string>>,
): Promise<Validator | undefined> {
  if (!flags.xsd && !flags.dtd) {
    if (flags.schemaFile) throw misuse('--schema-file goes with --xsd or --dtd.');
    return undefined;
  }
  const mappings = parseMappings(configured, flags.schemaFile ?? []);
  const libxml = await loadLibxml();
  const schemas: Schema[] = [];
  for (const language of ['dtd', 'xsd'] as const) {
    const path = flags[language];
    if (path) schemas.push(compileSchema(libxml, { language, path, mappings }));
  }
  const entities = new Map(schemas.flatMap((schema) => [...schema.entities]));

  return (rendered) => {
    const diagnostics = schemas.flatMap((schema) => {
      const faults = findFaults(libxml, rendered.output, schema, entities);
      return describeFaults(faults, schema, rendered);
    });
    if (diagnostics.length) throw new PipetteError(diagnostics);
  };
}
