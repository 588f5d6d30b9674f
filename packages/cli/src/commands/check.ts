import { check as checkTemplate, fix, PipetteError, type Finding } from '@liquid-pipette/core';
import { encodeAs } from '../files/encodings.js';
import { findTemplates } from '../files/findTemplates.js';
import { textsRead } from '../files/readText.js';
import { FORMATS, type FindingsFormat } from '../reports/formatFindings.js';
import { loadTemplate, type Template, type TemplateFlags } from '../settings/loadTemplate.js';
import { readCatalog } from '../sources/openSource.js';
import { misuse } from '../terminal/failure.js';
import { plural } from '../terminal/plural.js';

interface CheckFlags extends TemplateFlags {
  format: FindingsFormat;
  fix?: boolean;
  diff?: boolean;
  maxWarnings?: number;
}

export async function check(patterns: string[], flags: CheckFlags): Promise<void> {
  const paths = await findTemplates(patterns, flags.config);
  const fixesStdin = flags.fix && !flags.diff && paths.includes('-');
  if (fixesStdin && paths.length > 1)
    throw misuse('With --fix, standard input must be the only template.');
  const catalog = flags.catalog === undefined ? undefined : await readCatalog(flags.catalog);

  // By place, because a partial is met once for each template that uses it.
  const found = new Map<string, Finding>();
  for (const path of paths) {
    for (const finding of await checkFile(path, flags, catalog)) {
      const { file, start } = finding.location;
      found.set(JSON.stringify([file, start, finding.rule, finding.message]), finding);
    }
  }
  const findings = [...found.values()];
  // Where standard output has a diff or a fixed template, that is the result.
  (flags.diff || fixesStdin ? process.stderr : process.stdout).write(
    FORMATS[flags.format](findings),
  );

  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const isOverLimit = warnings > (flags.maxWarnings ?? Infinity);
  if (findings.length && flags.format === 'text') {
    const fixable = flags.fix ? 0 : findings.filter((finding) => finding.fix).length;
    const summary = `${plural(errors, 'error')} and ${plural(warnings, 'warning')} in ${plural(paths.length, 'file')}.`;
    process.stderr.write(
      `\n${summary}${fixable ? ` --fix can mend ${fixable} where the syntax is sound.` : ''}\n`,
    );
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
  catalog: Parameters<typeof loadTemplate>[2],
): Promise<Finding[]> {
  let template: Template;
  try {
    template = await loadTemplate(path, flags, catalog);
  } catch (error) {
    // One unreadable file does not stop the others from being checked.
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    const location = { file: path, line: 1, column: 1, endLine: 1, endColumn: 1, start: 0, end: 0 };
    return error.diagnostics.map((diagnostic) => ({ ...diagnostic, location }));
  }
  const { text, name, options, encoding } = template;
  if (options.kind.name === 'quickflo') {
    const readable = (await import('../quickflo/steps.js')).asOneTemplate(text, name);
    // A fix would be written into JSON strings with no escaping.
    if (readable !== text)
      return checkTemplate(readable, options).map((finding) => ({ ...finding, fix: undefined }));
  }
  if (!flags.fix && !flags.diff) return checkTemplate(text, options);

  const { output, findings } = fix(text, options);
  if (flags.diff) {
    const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import('diff');
    if (output !== text) {
      process.stdout.write(
        createTwoFilesPatch(name, name, text, output, undefined, undefined, {
          headerOptions: FILE_HEADERS_ONLY,
        }),
      );
    }
    return checkTemplate(text, options);
  }
  if (path === '-') process.stdout.write(encodeAs(output, encoding));
  else if (output !== text)
    (await import('../files/writeFile.js')).writeFile(path, encodeAs(output, encoding));
  textsRead.set(name, output);
  return findings;
}
