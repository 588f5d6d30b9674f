import { formatPath, type Analysis, type Location, type NeededPath } from '@liquid-pipette/core';
import { oneLine } from '../terminal/printable.js';

interface Branch {
  children: Map<string, Branch>;
  needs: NeededPath[];
}

const MAX_LINES_SHOWN = 8;

/** The tree of what will be fetched, then the names, filters and tags that the template uses. */
export function formatAnalysis(
  analysis: Analysis,
  file: string,
  roots?: readonly string[],
  more: Record<string, string[]> = {},
): string {
  const root: Branch = { children: new Map(), needs: [] };
  for (const need of analysis.needs) {
    const [first] = need.steps;
    if (roots && typeof first === 'string' && !roots.includes(first)) continue;
    const labels = need.steps.map((step) => formatPath([step]));
    (labels.length ? labels : ['(all data)']).reduce(childOf, root).needs.push(need);
  }
  const rows = [...root.children].flatMap(([label, branch]) => draw(label, branch, '', ''));
  const width = rows.reduce((widest, [label]) => Math.max(widest, Math.min(label.length, 60)), 0);
  const tree = rows.map(([label, needs]) =>
    `${label.padEnd(width)}  ${describe(needs, file)}`.trimEnd(),
  );

  const names = (usages: readonly { name: string }[]): string[] => [
    ...new Set(usages.map(({ name }) => name)),
  ];
  const lists = Object.entries({
    ...Object.fromEntries(
      Object.entries(more).map(([name, list]) => [
        name.replace(/^./, (first) => first.toUpperCase()),
        list,
      ]),
    ),
    Globals: analysis.globals.names,
    Locals: analysis.locals.names,
    Filters: names(analysis.filters),
    Tags: names(analysis.tags),
    Gaps: analysis.gaps.map(({ reason, location }) => `${reason} (${lines([location], file)})`),
  }).flatMap(([title, list]) => (list.length ? [`${title}: ${list.join(', ')}`] : []));

  const body = tree.length ? tree : ['The template reads no data.'];
  return `${[...body, ...(lists.length ? ['', ...lists] : [])].map(oneLine).join('\n')}\n`;
}

function childOf(branch: Branch, label: string): Branch {
  const child = branch.children.get(label) ?? { children: new Map(), needs: [] };
  branch.children.set(label, child);
  return child;
}

function draw(
  label: string,
  branch: Branch,
  stem: string,
  indent: string,
): [string, NeededPath[]][] {
  const children = [...branch.children];
  const below = children.flatMap(([name, child], at) => {
    const isLast = at === children.length - 1;
    return draw(name, child, indent + (isLast ? '└─ ' : '├─ '), indent + (isLast ? '   ' : '│  '));
  });
  return [[stem + label, branch.needs], ...below];
}

function describe(needs: readonly NeededPath[], file: string): string {
  if (!needs.length) return '';
  const uses = needs.flatMap((need) => need.uses);
  const extent = (['anything', 'whole', 'keys'] as const).find((use) => uses.includes(use));
  const where = lines(
    needs.flatMap(({ locations }) => locations),
    file,
  );
  return extent ? `${where} (${extent})` : where;
}

function lines(locations: readonly Location[], file: string): string {
  const sorted = locations.toSorted((a, b) => a.line - b.line);
  const places = [
    ...new Set(sorted.map((at) => (at.file === file ? `${at.line}` : `${at.file}:${at.line}`))),
  ];
  const more =
    places.length > MAX_LINES_SHOWN ? ` and ${places.length - MAX_LINES_SHOWN} more` : '';
  return `line${places.length > 1 ? 's' : ''} ${places.slice(0, MAX_LINES_SHOWN).join(', ')}${more}`;
}
