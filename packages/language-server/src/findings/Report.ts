import { PipetteError, type Diagnostic, type Finding } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import type { Template } from '@liquid-pipette/workspace';
import type { Location as LspLocation } from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';
import type { Snapshot } from '../session/Snapshot.js';

interface Placed {
  finding: Finding;
  place: LspLocation;
}

/** A fault of the config, a schema, a rule or the server. It has a place if that is in another file. */
export interface SetupFault {
  diagnostic: Diagnostic;
  place?: LspLocation;
}

/** What the check of one version of a document found. */
export interface Report {
  snapshot: Snapshot;
  template?: Template;
  findings: Placed[];
  faults: SetupFault[];
}

const START = { line: 1, column: 1, endLine: 1, endColumn: 1, start: 0, end: 0 };

export async function makeReport({ snapshot, file, placeOf }: Opened): Promise<Report> {
  const { template } = file;
  const findings = await file.check().catch((error: unknown): Finding[] => {
    // A template that is over a limit cannot be checked, and that is its one finding.
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    return error.diagnostics.map((one) => ({ ...one, location: one.location ?? START }));
  });
  const faults = file.faults
    .flatMap(({ diagnostics }) => diagnostics)
    .map((diagnostic): SetupFault => {
      const place = diagnostic.location && placeOf(diagnostic.location);
      return template && place?.uri === snapshot.uri ? { diagnostic } : { diagnostic, place };
    });
  const placed = findings.map((finding) => ({ finding, place: placeOf(finding.location) }));
  return { snapshot, template, findings: placed, faults };
}

export function failureOf(error: unknown): Diagnostic {
  return asPipetteError(error).diagnostics[0] as Diagnostic;
}
