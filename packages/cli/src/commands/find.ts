import { PipetteError, type Diagnostic } from '@liquid-pipette/core';
import { getOrCreate, plural } from '@liquid-pipette/core/internal';
import type { Template } from '@liquid-pipette/workspace';
import { indexTemplates, type Read } from '@liquid-pipette/workspace/internal';
import { findTemplates } from '../files/findTemplates.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import { misuse } from '../terminal/failure.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';
import { oneLine, toJson } from '../terminal/printable.js';
import { printLines } from '../terminal/printLines.js';

interface FindFlags extends TemplateFlags {
  find: string;
  format: 'text' | 'json';
  followPartials: boolean;
}

const MAX_PATHS = 3;
const MAX_UNKNOWN = 10;
const WAYS: Record<Required<Read>['by'], string> = {
  'computed-key': 'a computed key',
  whole: 'all of it',
  unknown: 'any part of it',
};

/** `paths --find`. A file that cannot be read, or only in part, does not stop the search. */
export async function find(patterns: string[], flags: FindFlags): Promise<void> {
  const { find: name } = flags;
  if (!name.trim()) throw misuse('--find takes an attribute, a tag or a path, such as Rating.');
  if (!flags.followPartials) throw misuse('--find follows partials. Remove --no-follow-partials.');
  const templates: Template[] = [];
  const problems: Diagnostic[] = [];
  for (const path of await findTemplates(patterns, flags)) {
    try {
      templates.push(await loadTemplate(path, flags));
    } catch (error) {
      if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
      problems.push(...error.diagnostics);
    }
  }
  const index = await indexTemplates(await openWorkspace(flags), templates);
  const { reads, mayRead } = index.find(name);
  problems.push(...index.flaws);
  printDiagnostics(problems);
  if (problems.length) process.exitCode = 1;

  if (flags.format === 'json') return void process.stdout.write(toJson({ reads, mayRead }));
  const doubtful = mayRead.length ? ['May read it:', ...doubtfulLines(mayRead)] : [];
  const parts = [linesOf(reads), doubtful].filter((lines) => lines.length);
  process.stdout.write(parts.map((lines) => `${lines.join('\n')}\n`).join('\n'));
  if (reads.length) return;
  const searched = plural(templates.length, 'template');
  printLines([`No line of ${searched} names "${name}".${index.suggest(name)}`]);
}

/** A theme has hundreds of calls to filters that are not described, and each may read anything that it is given. */
function doubtfulLines(reads: readonly Read[]): string[] {
  const unknown = linesOf(reads.filter(({ by }) => by === 'unknown'));
  const rest = unknown.length - MAX_UNKNOWN;
  const more = `And ${plural(rest, 'more line')} that may read any part of a value. --format json lists them.`;
  return [
    ...linesOf(reads.filter(({ by }) => by !== 'unknown')),
    ...unknown.slice(0, MAX_UNKNOWN),
    ...(rest > 0 ? [more] : []),
  ];
}

function linesOf(reads: readonly Read[]): string[] {
  const byLine = new Map<string, Set<string>>();
  for (const { location, path, by } of reads) {
    const paths = getOrCreate(byLine, `${location.file}:${location.line}`, () => new Set<string>());
    paths.add(by ? `${path} (${WAYS[by]})` : path);
  }
  return [...byLine].map(([place, paths]) => {
    const more = paths.size > MAX_PATHS ? ` and ${paths.size - MAX_PATHS} more` : '';
    return oneLine(`${place}: ${[...paths].slice(0, MAX_PATHS).join(', ')}${more}`);
  });
}
