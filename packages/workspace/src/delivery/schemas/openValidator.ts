import { PipetteError, type Diagnostic, type Rendered } from '@liquid-pipette/core';
import { filesOf, type Workspace } from '../../Workspace.js';
import { compileSchema } from './compileSchema.js';
import { describeFaults } from './describeFaults.js';
import { faultsOfPart, type XmlPart } from './faultsOfPart.js';
import { findFaults } from './findFaults.js';
import type { Schema } from './Schema.js';

interface Schemas {
  xsd?: string;
  dtd?: string;
  /** The local copy of each URL that they import. */
  schemaFiles?: Readonly<Record<string, string>>;
}

export interface Validator {
  warnings: readonly Diagnostic[];
  /** Throws when the output does not fit, or the part of it that will go into a combined file. */
  validate(rendered: Rendered, part?: XmlPart): void;
}

/** Compiles the schemas, once. With none, libxml2 is not loaded. */
export async function openValidator(
  workspace: Workspace,
  given: Schemas,
): Promise<Validator | undefined> {
  if (!given.xsd && !given.dtd) return undefined;
  const mappings = new Map(
    Object.entries(given.schemaFiles ?? {}).map(([url, file]) => [
      URL.canParse(url) ? new URL(url).href : url,
      file,
    ]),
  );
  const libxml = await import('libxml2-wasm');
  const files = filesOf(workspace);
  const schemas: Schema[] = [];
  for (const language of ['dtd', 'xsd'] as const) {
    const path = given[language];
    if (path) schemas.push(compileSchema(libxml, { language, path, mappings, files }));
  }
  const entities = new Map(schemas.flatMap((schema) => [...schema.entities]));

  return {
    warnings: schemas.flatMap(({ warnings }) => warnings),
    validate(rendered, part) {
      const { output } = rendered;
      const diagnostics = schemas.flatMap((schema) => {
        const faults = findFaults(libxml, output, schema, entities);
        return describeFaults(part ? faultsOfPart(faults, output, part) : faults, schema, rendered);
      });
      if (diagnostics.length) throw new PipetteError(diagnostics);
    },
  };
}
