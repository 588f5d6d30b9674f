import type { Analysis } from '@liquid-pipette/core';
import {
  fetchedTree,
  type FetchedNode,
  type TreeOptions,
} from '@liquid-pipette/workspace/internal';
import { oneLine } from '../terminal/printable.js';
import { Places } from './Places.js';
import { padTo, widthOf, wrap } from './wrap.js';

interface Options extends TreeOptions {
  /** The columns of the terminal. */
  width: number;
  /** Lists to show before the others, by title. */
  more?: Record<string, string[]>;
}

interface Row {
  branch: FetchedNode;
  /** The lines of the tree before the label, and on a further line of the same row. */
  stem: string;
  indent: string;
}

const MIN_WIDTH = 20;
const MAX_LABEL_WIDTH = 60;
const LEVEL_WIDTH = 3;
const GUTTER = 2;

/** The tree of what will be fetched, then the names, filters, tags and partials that are used. */
export function formatAnalysis(analysis: Analysis, file: string, options: Options): string {
  const width = Math.max(options.width, MIN_WIDTH);
  const places = new Places(file);
  const tree = formatTree(fetchedTree(analysis, options), places, width);
  const sections = [
    tree.length ? tree : wrap(['The template reads no data.'], width),
    formatLists(analysis, options.more ?? {}, places, width),
    places.legend(width),
  ];
  return sections.flatMap((lines) => (lines.length ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function formatTree(roots: readonly FetchedNode[], places: Places, width: number): string[] {
  const maxLevels = Math.floor(width / 2 / LEVEL_WIDTH);
  const rows = roots.flatMap((root) => rowsOf(root, '', '')).map((row) => elide(row, maxLevels));
  const widest = rows.reduce(
    (most, { stem, branch }) => Math.max(most, widthOf(stem + oneLine(branch.label))),
    0,
  );
  const column = Math.min(widest, MAX_LABEL_WIDTH, Math.floor(width * 0.6)) + GUTTER;
  return rows.flatMap((row) => formatRow(row, notesOf(row.branch, places), column, width));
}

function rowsOf(branch: FetchedNode, stem: string, indent: string): Row[] {
  const { children } = branch;
  const below = children.flatMap((child, at) => {
    const isLast = at === children.length - 1;
    return rowsOf(child, indent + (isLast ? '└─ ' : '├─ '), indent + (isLast ? '   ' : '│  '));
  });
  return [{ branch, stem, indent }, ...below];
}

/** A row that is too deep to indent gives its depth in place of the outer levels. */
function elide(row: Row, maxLevels: number): Row {
  const depth = row.stem.length / LEVEL_WIDTH;
  if (depth <= maxLevels) return row;
  const outerWidth = (maxLevels - 1) * LEVEL_WIDTH;
  return {
    branch: row.branch,
    stem: `…${depth} `.padStart(outerWidth) + row.stem.slice(-LEVEL_WIDTH),
    indent: ' '.repeat(outerWidth) + row.indent.slice(-LEVEL_WIDTH),
  };
}

function formatRow(row: Row, notes: string[], column: number, width: number): string[] {
  const { branch, stem, indent } = row;
  const lines = wrap([oneLine(branch.label)], width - stem.length).map(
    (text, at) => (at ? indent : stem) + text,
  );
  const further = padTo(indent + (branch.children.length ? '│' : ''), column);
  for (const [at, text] of wrap(notes, width - column).entries()) {
    const beside = padTo(`${lines.at(-1) ?? ''}${' '.repeat(GUTTER)}`, column) + text;
    if (at === 0 && widthOf(beside) <= width) lines[lines.length - 1] = beside;
    else lines.push(further + text);
  }
  return lines;
}

function notesOf({ extent, bound, isRecursive, locations }: FetchedNode, places: Places): string[] {
  const remarks = [extent, bound, isRecursive && 'recursive: here and at every depth'];
  return [
    ...places.describe(locations),
    ...remarks.flatMap((remark) => (remark ? [`(${remark})`] : [])),
  ];
}

function formatLists(
  analysis: Analysis,
  more: Record<string, string[]>,
  places: Places,
  width: number,
): string[] {
  const lists = {
    ...more,
    globals: analysis.globals.names,
    locals: analysis.locals.names,
    filters: analysis.filters.map(({ name }) => name),
    tags: analysis.tags.map(({ name }) => name),
    gaps: analysis.gaps.map(
      ({ reason, location }) => `${reason} (${places.describe([location]).join(' ')})`,
    ),
  };
  return Object.entries(lists).flatMap(([name, list]) => {
    if (!list.length) return [];
    const title = name.replace(/^./, (first) => first.toUpperCase());
    const entries = [...new Set(list)].map(
      (entry, at, all) => oneLine(entry) + (at < all.length - 1 ? ',' : ''),
    );
    return wrap([`${title}:`, ...entries], width - GUTTER).map(
      (line, at) => ' '.repeat(at ? GUTTER : 0) + line,
    );
  });
}
