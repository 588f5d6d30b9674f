import type { Finding, Location } from '@liquid-pipette/core';
import { filesOf, type Workspace } from '../Workspace.js';
import type { Delivery, DeliveryFile, Snippet } from './Delivery.js';
import { diskKey, faultOfName } from './names/nameFaults.js';
import { TAG } from './names/NameFormat.js';

const LIQUID = /\{[{%]/;

/** What is wrong with a delivery of the config whatever its Liquid does. */
export function findMistakes(workspace: Workspace, delivery: Delivery): Finding[] {
  if (delivery.name === undefined) return [];
  return [
    ...(delivery.folder ? unfitPath(delivery.folder, true) : []),
    ...delivery.files.flatMap((file, at) => [
      ...missingFiles(workspace, file),
      ...(typeof file.name === 'string' ? [] : unfitPath(file.name)),
      ...repeatedName(file, delivery.files.slice(0, at), delivery),
      ...nameForAll(file, delivery),
    ]),
  ];
}

function missingFiles(workspace: Workspace, file: DeliveryFile): Finding[] {
  return (['template', 'name', 'xsd', 'dtd'] as const).flatMap((setting) => {
    const path = file[setting];
    if (typeof path !== 'string' || filesOf(workspace).isFile(path)) return [];
    const message = `There is no file ${path}. A path starts at the folder of the config.`;
    return mistake('invalid-config', message, file.locate?.(setting));
  });
}

function unfitPath(name: Snippet, isFolder = false): Finding[] {
  const { text } = name;
  const own = (isFolder ? text.replace(/\/$/, '') : text).replace(TAG, 'x').replace(/\s+/g, ' ');
  const fault = faultOfName(own.replace(/^(?:\.\/)+/, ''));
  if (!fault) return [];
  const message = `"${text}" ${fault}. Write a path inside --out, with "/" between its parts.`;
  return mistake('file-name', message, name.locate(0, text.length));
}

function repeatedName(
  file: DeliveryFile,
  earlier: readonly DeliveryFile[],
  { folder }: Delivery,
): Finding[] {
  const keyOf = ({ name, combine }: DeliveryFile): string => {
    const text = typeof name === 'string' ? `\0${name}` : name.text;
    return `${!!folder && !combine} ${LIQUID.test(text) ? text : diskKey(text)}`;
  };
  // Two conditions may never hold together, but a combined file is there for all titles.
  const meets = (other: DeliveryFile): boolean =>
    !file.where || !other.where || file.where.text === other.where.text || isFixedAndShared(other);
  const twin = earlier.find((other) => keyOf(other) === keyOf(file) && meets(other));
  if (!twin) return [];
  const message = `The file on line ${twin.locate?.('name').line} has this name too. Give each its own name, or a "where" that picks other titles.`;
  return mistake('file-name', message, file.locate?.('name'));
}

function isFixedAndShared({ name, combine }: DeliveryFile): boolean {
  return !!combine && typeof name !== 'string' && !LIQUID.test(name.text);
}

function nameForAll(
  { name, combine, where, locate }: DeliveryFile,
  { folder }: Delivery,
): Finding[] {
  if (combine || where || typeof name === 'string') return [];
  if (LIQUID.test(name.text) || LIQUID.test(folder?.text ?? '')) return [];
  const message = `Every title would get this name, so all but the first would fail. Put data in it or in "folder", or set "combine".`;
  return mistake('file-name', message, locate?.('name')).map((one) => ({
    ...one,
    severity: 'warning',
  }));
}

function mistake(rule: string, message: string, location: Location | undefined): Finding[] {
  return location ? [{ rule, severity: 'error', message, location }] : [];
}
