import type { Location, Reference } from '@liquid-pipette/core';
import { getOrCreate, type Document } from '@liquid-pipette/core/internal';
import type { Statement } from '@liquid-pipette/core/internal-syntax';

/** An `assign` tag, with the references in its value. */
export interface Assignment {
  name: string;
  location: Location;
  references: Reference[];
}

/** For each reference in an `assign` of the template's own file, that assignment. */
export function assignmentsOf(document: Document): Map<Reference, Assignment> {
  const { analysis, source } = document;
  const byStatement = new Map<Statement, Assignment>();
  const byReference = new Map<Reference, Assignment>();
  for (const reference of analysis.references) {
    const { tag, location } = reference;
    const statement =
      tag === 'assign' && location.file === source.file && document.statementAt(location);
    if (!statement) continue;
    const assignment = getOrCreate(byStatement, statement, () => ({
      name: statement.declared?.text ?? '',
      location: source.locate(statement.start, statement.end),
      references: [],
    }));
    assignment.references.push(reference);
    byReference.set(reference, assignment);
  }
  return byReference;
}
