import { decode } from '@liquid-pipette/formats';
import { isConnect, parseData } from '@liquid-pipette/workspace/internal';
import { dirname, posix } from 'node:path';
import { disk } from '../../files/disk.js';
import type { DataReply } from '../protocol.js';
import type { Root } from './Root.js';
import { namedBy, type Scan } from './scanFolder.js';
import { seemsToHoldSecret } from './secrets.js';

const MAX_LOOKED_AT = 200;

/** The data files that have a variable which the template reads, the nearest first. */
export async function findData(name: string, root: Root, scan: Scan): Promise<DataReply> {
  const path = root.pathOf(name);
  const { workspace } = scan;
  const inReach = (given: string | undefined): string | undefined => {
    const named = given && root.nameOf(given);
    return namedBy(scan.configs, 'files').find((file) => file === named);
  };
  let variables: readonly string[];
  let sample: string | undefined;
  try {
    const { config, settingsFor } = await workspace.configFor(dirname(path));
    const settings = settingsFor(path);
    sample = settings?.schema || settings?.data ? settings.data : config.data;
    const template = await workspace.open(path);
    if (isConnect(template.options.kind))
      return {
        isConnect: true,
        files: [],
        configured: inReach(settings?.catalog ?? config.catalog),
      };
    variables = (await template.describe({ partials: false })).analysis.globals.names;
  } catch {
    // The page reports the problem itself.
    variables = [];
  }

  const files: string[] = [];
  const distanceTo = (file: string): number => posix.relative(name, file).split('/').length;
  const nearest = scan.data
    .map((file) => ({ file, distance: distanceTo(file) }))
    .sort((a, b) => a.distance - b.distance);
  for (const { file } of nearest.slice(0, MAX_LOOKED_AT))
    if (await holdsAny(root.pathOf(file), variables)) files.push(file);
  return { isConnect: false, files, configured: inReach(sample) };
}

async function holdsAny(path: string, variables: readonly string[]): Promise<boolean> {
  try {
    const { text } = decode(disk.read(path), path);
    if (!variables.some((name) => text.includes(name)) || seemsToHoldSecret(text)) return false;
    const data = await parseData(text, path);
    return variables.some((name) => Object.hasOwn(data, name));
  } catch {
    return false;
  }
}
