import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError, type Finding } from '@liquid-pipette/core';
import { plural } from '@liquid-pipette/core/internal';
import { mergeFindings, type Template } from '@liquid-pipette/workspace';
import { encodeAs } from '@liquid-pipette/workspace/internal';
import { findTemplates } from '../files/findTemplates.js';
import { textsRead } from '../files/readText.js';
import { FORMATS, type FindingsFormat } from '../reports/formatFindings.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { readCatalog } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';

interface CheckFlags extends TemplateFlags {
  format: FindingsFormat;
  fix?: boolean;
  diff?: boolean;
  maxWarnings?: number;
}

export async function check(patterns: string[], flags: CheckFlags): Promise<void> {
  if ([flags.schema, flags.data, flags.catalog].filter((given) => given !== undefined).length > 1)
    throw misuse('Give only one of --schema, --data and --catalog.');
  const paths = await findTemplates(patterns, flags);
  const fixesStdin = flags.fix && !flags.diff && paths.includes('-');
  if (fixesStdin && paths.length > 1)
    throw misuse('With --fix, standard input must be the only template.');
  const catalog = flags.catalog === undefined ? undefined : await readCatalog(flags.catalog);

  const found: Finding[][] = [];
  for (const path of paths) found.push(await checkFile(path, flags, catalog));
  const findings = mergeFindings(found.flat());
  // Where standard output has a diff or a fixed template, that is the result.
  (flags.diff || fixesStdin ? process.stderr : process.stdout).write(
    FORMATS[flags.format](findings),
  );
  summarize(findings, paths.length, flags);
}

/** Prints the counts, and sets the exit code. */
function summarize(findings: readonly Finding[], fileCount: number, flags: CheckFlags): void {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const isOverLimit = warnings > (flags.maxWarnings ?? Infinity);
  if (findings.length && flags.format === 'text') {
    const fixable = flags.fix ? 0 : findings.filter((finding) => finding.fix).length;
    const summary = `${plural(errors, 'error')} and ${plural(warnings, 'warning')} in ${plural(fileCount, 'file')}.`;
    process.stderr.write(`\n${summary}${fixable ? ` --fix can correct ${fixable}.` : ''}\n`);
  }
  if (isOverLimit)
    process.stderr.write(
      `There are more warnings than --max-warnings ${flags.maxWarnings} allows.\n`,
    );
  if (errors || isOverLimit) process.exitCode = 1;
}

async function checkFile(
  path: string,
  flags: CheckFlags,
  catalog: Catalog | undefined,
): Promise<Finding[]> {
  let template: Template;
  try {
    template = await loadTemplate(path, flags, catalog, { readsCatalog: true });
  } catch (error) {
    // One unreadable file does not stop the others from being checked.
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    const location = { file: path, line: 1, column: 1, endLine: 1, endColumn: 1, start: 0, end: 0 };
    return error.diagnostics.map((diagnostic) => ({ ...diagnostic, location }));
  }
  if (!flags.fix && !flags.diff) return template.check();

  const { text, name, encoding } = template.file;
  const { output, findings } = await template.fix();
  if (flags.diff) {
    const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
    if (output !== text) {
      process.stdout.write(
        createTwoFilesPatch(name, name, text, output, undefined, undefined, {
          headerOptions: FILE_HEADERS_ONLY,
        }),
      );
    }
    return template.check();
  }
  if (path === '-') process.stdout.write(encodeAs(output, encoding));
  else if (output !== text)
    (await import('../files/writeFile.js')).writeFile(path, encodeAs(output, encoding));
  textsRead.set(name, output);
  return findings;
}
