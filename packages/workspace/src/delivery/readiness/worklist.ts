import { shorten } from '@liquid-pipette/core/internal';
import type { Grid } from '@liquid-pipette/formats/internal-sheets';
import { allGaps, placeOf, type Gap, type Overview } from './findGaps.js';
import { isReady, type Readiness, type TitleReadiness } from './Readiness.js';

type Column<Row> = [
  header: string,
  width: number,
  cellOf: (row: Row) => string | number | undefined,
];

/** Under Excel's limit for a cell. */
const MAX_CELL_LENGTH = 32_000;

/** A row for each thing to fill in or to mend, the worst first. */
export function worklist({ titles, noun }: Readiness, overview: Overview): Grid<string | number> {
  const byId = new Map(titles.map((title) => [title.id, { ...title, type: noun }]));
  const ownerOf = ({ problem, blocked, warned }: Gap): Owner | undefined => {
    const [first = ''] = blocked.size ? blocked : warned;
    return problem.lack?.on ?? (blocked.size + warned.size > 1 ? undefined : byId.get(first));
  };
  return gridOf('To do', allGaps(overview), [
    ['Blocks', 10, ({ blocked }) => blocked.size],
    ['Warns', 10, ({ warned }) => warned.size],
    ['Fix in', 18, (gap) => ownerOf(gap)?.id],
    ['Its type', 12, (gap) => ownerOf(gap)?.type],
    ['Its house id', 16, (gap) => ownerOf(gap)?.houseId],
    ['Its name', 28, (gap) => ownerOf(gap)?.name],
    ['Field', 26, ({ problem }) => problem.lack?.field],
    ['Locale', 10, ({ problem }) => problem.lack?.locale],
    ['Problem', 90, ({ problem }) => problem.message],
    ['Rule', 20, ({ problem }) => problem.rule],
    ['Line', 28, ({ problem }) => placeOf(problem)],
    ['Affects', 60, ({ blocked, warned }) => [...blocked, ...warned].join(', ')],
  ]);
}

type Owner = Pick<TitleReadiness, 'id' | 'houseId' | 'name'> & { type: string };

/** A row for each title. */
export function titleList({ titles }: Readiness, { groupOf }: Overview): Grid<string | number> {
  const listOf =
    (severity: string) =>
    (title: TitleReadiness): string => {
      const problems = title.problems.filter((problem) => problem.severity === severity);
      const named = problems.map((problem) => {
        const { id = title.id } = problem.lack?.on ?? {};
        return groupOf.get(problem)?.label + (id === title.id ? '' : ` on ${id}`);
      });
      return [...new Set(named)].join('; ');
    };
  return gridOf('Status', titles, [
    ['Title', 18, ({ id }) => id],
    ['Its house id', 16, ({ houseId }) => houseId],
    ['Its name', 32, ({ name }) => name],
    ['Ready', 10, (title) => (isReady(title) ? 'yes' : 'no')],
    ['Blocked by', 60, listOf('error')],
    ['Warnings', 60, listOf('warning')],
  ]);
}

function gridOf<Row>(
  name: string,
  rows: readonly Row[],
  columns: Column<Row>[],
): Grid<string | number> {
  const cellsOf = (row: Row): (string | number)[] =>
    columns.map(([, , cellOf]) => {
      const cell = cellOf(row) ?? '';
      return typeof cell === 'string' ? shorten(cell, MAX_CELL_LENGTH) : cell;
    });
  return {
    name,
    rows: [columns.map(([header]) => header), ...rows.map(cellsOf)],
    widths: columns.map(([, width]) => width),
    isFiltered: true,
  };
}
