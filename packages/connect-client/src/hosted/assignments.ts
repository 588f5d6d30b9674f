import type { Location, Reference, RuleContext } from '@liquid-pipette/core';
import { Statements } from './Statements.js';

export type Analysed = Pick<RuleContext, 'analysis' | 'source' | 'kind'>;

/** An `assign` tag, with the references in its value. */
export interface Assignment {
  name: string;
  location: Location;
  references: Reference[];
}

const ASSIGNED_NAME = /assign\s+([^\s=]+)/;

/** The name that an `assign` tag gives a value. */
export function assignedName(tag: string): string {
  return ASSIGNED_NAME.exec(tag)?.[1] ?? '';
}

/** For each reference in an `assign` of the template's own file, that assignment. */
export function assignmentsOf({ analysis, source }: Analysed): Map<Reference, Assignment> {
  const all = analysis.tags
    .filter(({ name, location }) => name === 'assign' && location.file === source.file)
    .map(({ location }): Assignment => {
      const written = source.text.slice(location.start, location.end);
      return { name: assignedName(written), location, references: [] };
    });
  const statements = new Statements(all, source.file);
  const byReference = new Map<Reference, Assignment>();
  for (const reference of analysis.references) {
    const assignment = reference.tag === 'assign' && statements.holding(reference.location);
    if (!assignment) continue;
    assignment.references.push(reference);
    byReference.set(reference, assignment);
  }
  return byReference;
}
