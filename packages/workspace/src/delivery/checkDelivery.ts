import { PipetteError, type CheckOptions, type Finding, type Kind } from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import type { Template } from '../templates/Template.js';
import type { TemplateSettings, Workspace } from '../Workspace.js';
import { joinersFor } from './combine/combining.js';
import { asTemplate, checkSnippet } from './compileCondition.js';
import type { Delivery, Snippet } from './Delivery.js';
import { findMistakes } from './findMistakes.js';
import { openFile } from './openFile.js';
import { prepareOutput } from './prepareOutput.js';
import { Snippets } from './Snippets.js';

/** Checks the names, conditions and paths of a delivery. Its templates have checks of their own. */
export async function checkDelivery(
  workspace: Workspace,
  delivery: Delivery,
  settings: TemplateSettings,
): Promise<Finding[]> {
  const snippets = new Snippets();
  const findings = findMistakes(workspace, delivery);
  const note = async (check: () => Promise<Finding[]>): Promise<void> => {
    findings.push(...(await check().catch(asFindings)));
  };

  const checkSnippets = async (
    template: Template,
    name: Snippet | undefined,
    where: Snippet | undefined,
  ): Promise<void> => {
    const options = await snippetOptions(workspace, template, settings);
    if (name) await note(() => checkSnippet(name.text, { ...options, file: snippets.add(name) }));
    if (!where) return;
    await note(async () => {
      const condition = asTemplate(where, options, { snippets, setting: '"where"' });
      return checkSnippet(condition.text, condition.options);
    });
  };

  let first: Template | undefined;
  for (const file of delivery.files) {
    // A file that cannot be read is among the mistakes, or is reported by its own check.
    const opened = await openFile(workspace, file, settings).catch(unlessUnreadable);
    if (!opened) continue;
    const { template, name } = opened;
    first ??= template;
    await checkSnippets(template, 'text' in name ? name : undefined, file.where);
    if (!('text' in name)) await note(() => name.check());
    if (file.combine)
      await note(async () => {
        await joinersFor((await prepareOutput(template)).template, file, delivery);
        return [];
      });
  }
  if (first) await checkSnippets(first, delivery.folder, delivery.where);
  // An edit of a snippet would have to be written as JSON.
  return findings.map((one) =>
    one === snippets.place(one)
      ? one
      : snippets.place({ ...one, fix: undefined, suggestion: undefined }),
  );
}

/** A snippet is plain Liquid over the template's data, also beside an NTP job. */
async function snippetOptions(
  workspace: Workspace,
  { file, options }: Template,
  settings: TemplateSettings,
): Promise<CheckOptions & { kind: Kind }> {
  const kind = isConnect(options.kind) ? 'metadata' : 'liquid';
  const plain = await workspace.open(file, { ...settings, kind });
  return { ...plain.options, shape: await plain.shape() };
}

function asFindings(error: unknown): Finding[] {
  if (!(error instanceof PipetteError)) throw error;
  return error.diagnostics.flatMap(({ location, ...rest }) =>
    location ? { ...rest, location } : [],
  );
}

function unlessUnreadable(error: unknown): undefined {
  const isOfFile =
    error instanceof PipetteError &&
    (error.fault === 'input' || error.diagnostics[0]?.rule === 'file');
  if (!isOfFile) throw error;
  return undefined;
}
