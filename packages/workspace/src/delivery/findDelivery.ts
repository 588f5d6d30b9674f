import { didYouMean, parseJson, PipetteError, SourceText } from '@liquid-pipette/core';
import { CONFIG_NAME, type FoundConfig } from '../config/Configs.js';
import type { Workspace } from '../Workspace.js';
import type { Delivery, DeliveryFile, Snippet } from './Delivery.js';

/** What stands for one UTF-16 unit in a JSON string. */
const UNIT = /\\u.{4}|\\.|[^]/g;

/** A delivery of the config that holds for the working folder. */
export async function findDelivery(workspace: Workspace, name: string): Promise<Delivery> {
  const found = await workspace.configFor('.');
  const all = deliveriesIn(found);
  const delivery = all.find((one) => one.name === name);
  if (delivery) return delivery;
  const names = all.map((one) => one.name ?? '');
  const advice = names.length
    ? didYouMean(name, names) || ` It has ${names.map((one) => `"${one}"`).join(', ')}.`
    : ' Add it under "deliveries".';
  const message = found.file
    ? `${found.file.name} has no delivery "${name}".${advice}`
    : `There is no ${CONFIG_NAME} in this folder or above it. Write one with "${name}" under "deliveries", or name one with --config.`;
  throw PipetteError.environment('usage', message);
}

export function deliveriesIn({ file, config }: FoundConfig): Delivery[] {
  if (!file || !config.deliveries) return [];
  const { locate } = parseJson(file.text, file.name);
  const source = new SourceText(file.text, file.name);
  const snippet = (text: string, path: PropertyKey[]): Snippet => ({
    text,
    locate(start, end) {
      const quoted = locate(path);
      const units = file.text.slice(quoted.start + 1, quoted.end - 1).match(UNIT) ?? [];
      const offsetOf = (at: number): number =>
        quoted.start + 1 + units.slice(0, at).join('').length;
      return source.locate(offsetOf(start), offsetOf(end));
    },
  });
  const optional = (text: string | undefined, path: PropertyKey[]): Snippet | undefined =>
    text === undefined ? undefined : snippet(text, path);

  return Object.entries(config.deliveries).map(([name, { where, folder, strict, files }]) => ({
    name,
    strict,
    where: optional(where, ['deliveries', name, 'where']),
    folder: optional(folder, ['deliveries', name, 'folder']),
    files: files.map(({ nameTemplate, ...one }, at): DeliveryFile => {
      const path = ['deliveries', name, 'files', at];
      return {
        ...one,
        name: nameTemplate ?? snippet(one.name ?? '', [...path, 'name']),
        where: optional(one.where, [...path, 'where']),
        locate: (setting) =>
          locate([...path, setting === 'name' && nameTemplate ? 'nameTemplate' : setting]),
      };
    }),
  }));
}
