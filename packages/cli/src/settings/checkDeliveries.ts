import type { Finding } from '@liquid-pipette/core';
import type { TemplateSettings, Workspace } from '@liquid-pipette/workspace';
import { dirname, relative, resolve } from 'node:path';
import { disk } from '../files/disk.js';

/**
 * Checks all the deliveries of a config that is named, or is in a folder that is. Of other configs,
 * it checks those that use one of the templates.
 */
export async function checkDeliveries(
  workspace: Workspace,
  { named, templates }: { named: readonly string[]; templates: readonly string[] },
  settings: TemplateSettings,
): Promise<Finding[]> {
  const folders = new Set([...named, ...templates].flatMap(folderOf));
  const configs = await Promise.all([...folders].map((folder) => workspace.configFor(folder)));
  const checked = new Set(templates.map((path) => resolve(path)));
  const isChecked = (path: unknown): boolean =>
    typeof path === 'string' && checked.has(resolve(path));

  const findings: Finding[] = [];
  for (const found of new Set(configs.filter(({ config }) => config.deliveries))) {
    const { checkDelivery, deliveriesIn } =
      await import('@liquid-pipette/workspace/internal-delivery');
    const isNamed = named.some((path) => !relative(path, found.file?.name ?? '').startsWith('..'));
    for (const delivery of deliveriesIn(found)) {
      if (isNamed || delivery.files.some(({ template, name }) => [template, name].some(isChecked)))
        findings.push(...(await checkDelivery(workspace, delivery, settings)));
    }
  }
  return findings;
}

function folderOf(path: string): string[] {
  const type = disk.typeOf(path);
  if (!type) return [];
  return [type === 'folder' ? path : dirname(path)];
}
