import { getOrCreate } from '@liquid-pipette/core/internal';
import { placeOf, type GapGroup, type Overview } from '../findGaps.js';
import { isReady, type Problem, type Readiness } from '../Readiness.js';

/** What the grid shows. Titles share their problems by index, which keeps a large report small. */
export interface GridData {
  noun: string;
  /** Those that block the most come first. */
  columns: { label: string; detail: string }[];
  /** What the titles can be filtered by. */
  groups: { label: string; titles: number }[];
  problems: GridProblem[];
  titles: GridTitle[];
}

export interface GridProblem {
  isError: boolean;
  group: number;
  columns: number[];
  /** The id of what lacks a value, and which. It may be a step on the way to the column's. */
  on?: string;
  lacks?: string;
  text: string;
}

export interface GridTitle {
  id: string;
  /** With its house id. */
  name: string;
  state: 'blocked' | 'warned' | 'ready';
  /** Nothing is known of its fields. */
  isUnknown?: true;
  problems: number[];
}

export function gridData(
  { noun, fields, titles }: Pick<Readiness, 'noun' | 'fields' | 'titles'>,
  { groups, groupOf }: Overview,
): GridData {
  const counts = { error: 0, warning: 0 };
  const columns = new Map(fields.map(({ path, ...rest }) => [path, { ...rest, ...counts }]));
  // A check that no field is to blame for has a column of its own.
  const keysOf = ({ paths, rule }: Problem): string[] => (paths.length ? paths : [` ${rule}`]);
  for (const problem of titles.flatMap(({ problems }) => problems))
    for (const key of keysOf(problem)) {
      const ofCheck = { label: problem.rule, detail: 'check', ...counts };
      getOrCreate(columns, key, () => ofCheck)[problem.severity]++;
    }
  const sorted = [...columns].sort(([, a], [, b]) => b.error - a.error || b.warning - a.warning);
  const columnAt = new Map(sorted.map(([key], at) => [key, at]));
  const groupAt = new Map(groups.map((group, at) => [group, at]));

  const problems: GridProblem[] = [];
  const known = new Map<string, number>();
  const indexOf = (problem: Problem): number => {
    const { severity, message, location, lack } = problem;
    const shown: GridProblem = {
      isError: severity === 'error',
      group: groupAt.get(groupOf.get(problem) as GapGroup) ?? 0,
      columns: keysOf(problem).map((key) => columnAt.get(key) ?? 0),
      on: lack?.on.id,
      lacks: lack?.tag ?? lack?.field,
      text: location ? `${message} (${placeOf(problem)})` : message,
    };
    const key = [severity, shown.columns, shown.on, shown.text].join('\0');
    return getOrCreate(known, key, () => problems.push(shown) - 1);
  };
  return {
    noun,
    columns: sorted.map(([, { label, detail }]) => ({ label, detail })),
    groups: groups.map(({ label, blocked, warned }) => ({
      label,
      titles: blocked.size + warned.size,
    })),
    problems,
    titles: titles.map((title): GridTitle => {
      const { id, houseId, name, isRendered } = title;
      const ifReady = title.problems.length ? 'warned' : 'ready';
      return {
        id,
        name: [houseId, name].filter((one) => one && one !== id).join(' · '),
        state: isReady(title) ? ifReady : 'blocked',
        isUnknown: isRendered ? undefined : true,
        problems: title.problems.map(indexOf),
      };
    }),
  };
}
