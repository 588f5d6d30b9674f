import { formatPath, type DataPath, type Reference, type Step } from '@liquid-pipette/core';
import type { Document } from '@liquid-pipette/core/internal';
import type { Definitions } from '../model/records.js';
import { assignmentsOf, type Assignment } from './assignments.js';
import { blindSpotOf, isClipRecipe, type BlindSpot } from './limits.js';
import { fetchedPart } from './modelFacts.js';
import { isRepeat } from './Queried.js';
import { SeenAliases, type HiddenAssignment } from './SeenAliases.js';

/** One path that a reference may be. */
export interface PathUse {
  reference: Reference;
  steps: readonly Step[];
  /** The part of it that has to be fetched. */
  fetched: readonly Step[];
  /** Why hosted Connect does not see it. Absent when it does. */
  spot?: BlindSpot;
  /** The reference is in plain sight, but this assignment of its alias is not. */
  through?: HiddenAssignment;
}

/**
 * Every use of a path, in the order of the source and then of its partials, and whether hosted
 * Connect sees it. The rules and the preview all go by this, so they agree.
 */
export function pathUses(document: Document, definitions?: Definitions): PathUse[] {
  const { analysis, source, kind } = document;
  const assignments = assignmentsOf(document);
  const aliases = new SeenAliases(document);
  const fetchedOf = fetchedParts(analysis.references, definitions);

  const usesOf = (reference: Reference): PathUse[] => {
    const isCaseTarget =
      reference.tag === 'case' && document.statementAt(reference.location)?.tag === 'case';
    const spot = blindSpotOf(reference, isCaseTarget);
    return reference.resolved.flatMap((path): PathUse[] => {
      const { steps } = path;
      const use = { reference, steps, fetched: fetchedOf(path) };
      // An item comes with its list, which some other reference names.
      if (typeof steps[use.fetched.length] === 'object') return [];
      if (spot && !isClipRecipe(reference, steps, kind)) return [{ ...use, spot }];
      const through = aliases.hiding(reference, steps);
      if (!through) return [use];
      // Where a loop moves an alias along, Connect still sees where it started.
      const start = steps.filter((step) => !isRepeat(step));
      const seesStart = start.length < steps.length && !aliases.hiding(reference, start);
      const unseen = { ...use, spot: through.spot, through };
      return seesStart ? [use, unseen] : [unseen];
    });
  };

  const uses: PathUse[][] = [];
  const done = new Set<Assignment>();
  for (const reference of inOrder(analysis.references, source.file)) {
    const assignment = assignments.get(reference);
    if (!assignment) uses.push(usesOf(reference));
    else if (!done.has(assignment)) {
      done.add(assignment);
      // The value is read first, as it may use the name that it is given.
      const value = inOrder(assignment.references, source.file).flatMap(usesOf);
      if (!reference.within.length) aliases.forget(assignment.name);
      noteAssignment(aliases, assignment, value);
      uses.push(value);
    }
  }
  return uses.flat();
}

function noteAssignment(
  aliases: SeenAliases,
  { name, location }: Assignment,
  value: readonly PathUse[],
): void {
  for (const { steps, spot, through } of value) {
    if (spot) aliases.hide(name, steps, through ?? { name, spot, location });
    else aliases.see(name, steps);
  }
}

/** What a template loops over is a list, so its `size` is a count even where the model cannot tell. */
function fetchedParts(
  references: readonly Reference[],
  definitions: Definitions | undefined,
): (path: DataPath) => readonly Step[] {
  const looped = references.flatMap(({ role, resolved }) => (role === 'loop' ? resolved : []));
  const counts = new Set(looped.map(({ steps }) => formatPath([...steps, 'size'])));
  return ({ path, steps }) =>
    fetchedPart(counts.has(path) ? steps.slice(0, -1) : steps, definitions);
}

function inOrder(references: readonly Reference[], file: string | undefined): Reference[] {
  const isOwn = ({ location }: Reference): boolean => location.file === file;
  return [
    ...references.filter(isOwn).sort((a, b) => a.location.start - b.location.start),
    ...references.filter((reference) => !isOwn(reference)),
  ];
}
