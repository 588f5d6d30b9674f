import { PipetteError, type Finding } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import { encodeAs } from '@liquid-pipette/formats/internal';
import {
  mergeFindings,
  type Template,
  type TemplateGroup,
  type TextFile,
} from '@liquid-pipette/workspace';
import { CONFIG_NAME } from '@liquid-pipette/workspace/internal';
import { basename } from 'node:path';
import { disk } from '../files/disk.js';
import { findTemplates, withNeighbours } from '../files/findTemplates.js';
import { STDIN_NAME, textsRead } from '../files/readText.js';
import { FORMATS, type FindingsFormat } from '../reports/formatFindings.js';
import { checkDeliveries } from '../settings/checkDeliveries.js';
import { readPiped, settingsOf, type TemplateFlags } from '../settings/loadTemplate.js';
import { openWorkspace } from '../settings/openWorkspace.js';
import { readCatalog } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';

interface CheckFlags extends TemplateFlags {
  format: FindingsFormat;
  fix?: boolean;
  diff?: boolean;
  unsafeFixes?: boolean;
  maxWarnings?: number;
}

export async function check(patterns: string[], flags: CheckFlags): Promise<void> {
  if ([flags.schema, flags.data, flags.catalog].filter((given) => given !== undefined).length > 1)
    throw misuse('Give only one of --schema, --data and --catalog.');
  if (flags.unsafeFixes && !flags.fix && !flags.diff)
    throw misuse('--unsafe-fixes goes with --fix. To see what it would change, add --diff.');
  const isConfig = (path: string): boolean =>
    basename(path) === CONFIG_NAME || path === flags.config;
  const configs = patterns.filter((path) => isConfig(path) && disk.typeOf(path) === 'file');
  const paths = await findTemplates(
    patterns.filter((path) => !configs.includes(path)),
    flags,
  );
  const fixesStdin = flags.fix && !flags.diff && paths.includes('-');
  if (fixesStdin && paths.length > 1)
    throw misuse('With --fix, standard input must be the only template.');
  const catalog = flags.catalog === undefined ? undefined : await readCatalog(flags.catalog);

  const workspace = await openWorkspace(flags);
  const settings = { ...settingsOf(flags, catalog), readsCatalog: true };
  const group = workspace.group(withNeighbours(paths.filter((path) => path !== '-')), settings);
  let piped: Promise<TextFile> | undefined;
  const open = async (path: string): Promise<Template> =>
    workspace.open(path === '-' ? await (piped ??= readPiped(flags)) : path, settings);
  const checkAll = (): Promise<Finding[]> =>
    gather(paths, open, (template) => group.check(template));
  const fixAll = (): Promise<Finding[]> =>
    gather(paths, open, (template) => fixFile(template, group, flags));

  // Where standard output has a diff or a fixed template, that is the result.
  const stream = flags.diff || fixesStdin ? process.stderr : process.stdout;
  // A fix in one file may settle a finding in another, so all are checked after the last.
  const fixed = flags.fix && !flags.diff ? await fixAll() : undefined;
  const ofTemplates = fixed && fixesStdin ? fixed : await checkAll();
  const ofConfigs = await checkDeliveries(
    workspace,
    { named: patterns, templates: paths },
    settings,
  );
  const findings = withoutRepeats(ofTemplates, ofConfigs);
  // Its code frames are of the texts as they are on disk.
  const report = FORMATS[flags.format](findings);
  if (flags.diff) await fixAll();
  stream.write(report);
  summarize(findings, paths.length + configs.length, flags);
}

/** A name format may have been checked as a template too. */
function withoutRepeats(known: readonly Finding[], more: readonly Finding[]): Finding[] {
  const keyOf = ({ rule, location }: Finding): string =>
    `${location.file}:${location.start} ${rule}`;
  const keys = new Set(known.map(keyOf));
  return [...known, ...mergeFindings(more.filter((one) => !keys.has(keyOf(one))))];
}

/** Prints the counts, and sets the exit code. */
function summarize(findings: readonly Finding[], fileCount: number, flags: CheckFlags): void {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const isOverLimit = warnings > (flags.maxWarnings ?? Infinity);
  if (findings.length && flags.format === 'text') {
    const summary = `${plural(errors, 'error')} and ${plural(warnings, 'warning')} in ${plural(fileCount, 'file')}.`;
    process.stderr.write(`\n${summary}${describeEdits(findings, flags)}\n`);
  }
  if (isOverLimit)
    process.stderr.write(
      `There are more warnings than --max-warnings ${flags.maxWarnings} allows.\n`,
    );
  if (errors || isOverLimit) process.exitCode = 1;
}

function describeEdits(findings: readonly Finding[], flags: CheckFlags): string {
  const fixes = flags.fix ? 0 : findings.filter(({ fix }) => fix).length;
  const suggestions = flags.unsafeFixes
    ? 0
    : findings.filter(({ suggestion }) => suggestion).length;
  const safe = fixes ? ` --fix can correct ${fixes}.` : '';
  if (!suggestions) return safe;
  return `${safe} To see ${plural(suggestions, 'suggestion')}, use --diff --unsafe-fixes.`;
}

async function gather(
  paths: readonly string[],
  open: (path: string) => Promise<Template>,
  findingsOf: (template: Template) => Promise<Finding[]>,
): Promise<Finding[]> {
  const found: Finding[][] = [];
  for (const path of paths)
    found.push(await open(path).then(findingsOf, (error: unknown) => asFindings(error, path)));
  return mergeFindings(found.flat());
}

/** One unreadable file does not stop the others from being checked. */
function asFindings(error: unknown, file: string): Finding[] {
  if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
  const location = { file, line: 1, column: 1, endLine: 1, endColumn: 1, start: 0, end: 0 };
  return error.diagnostics.map((diagnostic) => ({ ...diagnostic, location }));
}

async function fixFile(
  template: Template,
  group: TemplateGroup,
  flags: CheckFlags,
): Promise<Finding[]> {
  const { text, name, encoding } = template.file;
  const { output, findings } = await group.fix(template, { unsafeFixes: flags.unsafeFixes });
  if (name === STDIN_NAME && !flags.diff) process.stdout.write(encodeAs(output, encoding));
  if (output === text) return findings;
  if (flags.diff) {
    const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
    const options = { headerOptions: FILE_HEADERS_ONLY };
    process.stdout.write(
      createTwoFilesPatch(name, name, text, output, undefined, undefined, options),
    );
  } else if (name !== STDIN_NAME) {
    (await import('../files/writeFile.js')).writeFile(name, encodeAs(output, encoding));
  }
  textsRead.set(name, output);
  group.setText(name, output);
  return findings;
}
