import { getOrCreate } from '@liquid-pipette/core/internal';
import { isReady, keyOfLack, type Problem, type Readiness } from './Readiness.js';

/** One thing to fill in or to mend, however many titles have it as a problem. */
export interface Gap {
  /** As the first title has it. */
  problem: Problem;
  /** The titles that it keeps from being delivered, and those that it only gives a warning. */
  blocked: Set<string>;
  warned: Set<string>;
}

/** The gaps in one field, or of one check at one place. */
export interface GapGroup extends Omit<Gap, 'problem'> {
  label: string;
  gaps: Gap[];
}

export interface Overview {
  ready: number;
  /** Of those that are ready. */
  withWarnings: number;
  /** The worst first, as the gaps in each are. */
  groups: GapGroup[];
  groupOf: ReadonlyMap<Problem, GapGroup>;
}

export function findGaps({ titles }: Pick<Readiness, 'titles'>): Overview {
  const groups = new Map<string, GapGroup>();
  const gaps = new Map<string, { gap: Gap; group: GapGroup }>();
  const groupOf = new Map<Problem, GapGroup>();
  const newGap = (problem: Problem): { gap: Gap; group: GapGroup } => {
    const label = labelOf(problem);
    const group = getOrCreate(groups, label, () => ({ label, gaps: [], ...noTitles() }));
    const gap = { problem, ...noTitles() };
    group.gaps.push(gap);
    return { gap, group };
  };
  for (const { id, problems } of titles)
    for (const problem of problems) {
      const { gap, group } = getOrCreate(gaps, keyOf(problem), () => newGap(problem));
      groupOf.set(problem, group);
      for (const { blocked, warned } of [gap, group]) {
        if (problem.severity === 'error') blocked.add(id);
        if (blocked.has(id)) warned.delete(id);
        else warned.add(id);
      }
    }
  for (const group of groups.values()) group.gaps.sort(worstFirst);
  const ready = titles.filter(isReady);
  return {
    ready: ready.length,
    withWarnings: ready.filter(({ problems }) => problems.length).length,
    groups: [...groups.values()].sort(worstFirst),
    groupOf,
  };
}

export function allGaps({ groups }: Overview): Gap[] {
  return groups.flatMap(({ gaps }) => gaps).sort(worstFirst);
}

/** Such as `a.liquid:3`. */
export function placeOf({ location }: Problem): string {
  return location ? `${location.file}:${location.line}` : '';
}

function noTitles(): Omit<Gap, 'problem'> {
  return { blocked: new Set(), warned: new Set() };
}

function keyOf(problem: Problem): string {
  if (problem.lack) return keyOfLack(problem.lack);
  // One wrong value may be on another line of each output.
  return `${labelOf(problem)} ${problem.message.replace(/^Line \d+/, '')}`;
}

function labelOf(problem: Problem): string {
  const { lack, rule, location } = problem;
  if (!lack) return location ? `${rule} at ${placeOf(problem)}` : rule;
  const field = lack.locale === undefined ? lack.field : `${lack.field} (${lack.locale})`;
  return lack.on.type === 'media item' ? `${field} of a media item` : field;
}

function worstFirst(a: Omit<Gap, 'problem'>, b: Omit<Gap, 'problem'>): number {
  return b.blocked.size - a.blocked.size || b.warned.size - a.warned.size;
}
