import type { Liquid, LookupType, Template } from 'liquidjs';
import { runAsync } from '../tasks/Task.js';
import { builtInName } from './builtIns.js';
import { folderOf } from './engine.js';
import { fieldsOf } from './tagFields.js';

interface Loader {
  lookup(name: string, type: LookupType, sync: boolean, from?: string): Generator<unknown, string>;
}

/** The file that a call with a fixed name leads to, if there is one. It is not read. */
export async function findPartial(liquid: Liquid, call: Template): Promise<string | undefined> {
  const { file, currentFile } = fieldsOf('layout', call);
  if (typeof file !== 'string') return undefined;
  const { loader } = liquid.parser as unknown as { loader: Loader };
  const folder = folderOf(builtInName(call)) as LookupType;
  return runAsync(loader.lookup(file, folder, false, currentFile)).catch(() => undefined);
}
