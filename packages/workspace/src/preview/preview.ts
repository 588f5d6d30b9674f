import { PipetteError, type Diagnostic, type Finding } from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import { syntaxFindings, withCauses } from '../templates/explain.js';
import { fetchedTree } from '../templates/fetchedTree.js';
import type { Template } from '../templates/Template.js';
import { withoutEchoes } from '../templates/withoutEchoes.js';
import { openRunner } from './openRunner.js';
import { previewInput } from './previewInput.js';
import { sampleFor } from './sampleFor.js';
import type { Preview, PreviewData } from './types.js';

const NO_ENTITY: Diagnostic = {
  rule: 'no-entity',
  severity: 'warning',
  message:
    'A Connect template reads a title, and this data has none. Give a catalog, which has "version: 1" and "titles", or put the title under "entity".',
};

/**
 * All that there is to show beside a template. A problem of the template or the data is never thrown.
 * @param data Default: a made-up sample.
 * @param findings Those of `template.check()`, if you have them. It saves checking again.
 */
export async function preview(
  template: Template,
  data?: PreviewData,
  { findings }: { findings?: readonly Finding[] } = {},
): Promise<Preview> {
  const result: Preview = { errors: [], warnings: [] };
  let diagnostics: readonly Diagnostic[];
  try {
    const { analysis, run } = await openRunner(template, findings);
    const tree = fetchedTree(analysis, template.options);
    result.fetched = { tree, gaps: analysis.gaps };
    if (!data) result.sample = await sampleFor(template, analysis);
    const ran = await run(await previewInput(template, data ?? result.sample));
    result.output = ran.output;
    result.hosted = ran.hosted;
    diagnostics = ran.diagnostics;
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
    diagnostics = error.diagnostics;
  }

  const explained = await explain(diagnostics, async () => findings ?? template.check());
  result.errors = explained.filter(({ severity }) => severity === 'error');
  result.warnings = explained.filter(({ severity }) => severity !== 'error');
  if (data && 'data' in data && isConnect(template.options.kind) && !('entity' in data.data))
    result.warnings.unshift(NO_ENTITY);
  return result;
}

/** The rules say more than the parser does about a broken template, and know why a value is blank. */
async function explain(
  diagnostics: readonly Diagnostic[],
  check: () => Promise<readonly Finding[]>,
): Promise<readonly Diagnostic[]> {
  const has = (name: string): boolean => diagnostics.some(({ rule }) => rule === name);
  const syntax = has('syntax') ? syntaxFindings(await check()) : [];
  if (syntax.length)
    return syntax.map(({ rule, message, location }) => ({
      rule,
      severity: 'error',
      message,
      location,
    }));
  const distinct = withoutEchoes(diagnostics);
  return has('blank-output') ? withCauses(distinct, await check()) : distinct;
}
