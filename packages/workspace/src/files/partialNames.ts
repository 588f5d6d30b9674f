import type { Liquid } from 'liquidjs';
import type { TextFiles } from './TextFiles.js';

interface Call {
  /** The calling template. */
  from: string;
  folder: 'partials' | 'layouts';
  isRelative: boolean;
}

/** The names by which a template can call the files in its engine's folders. */
export async function partialNames(
  files: TextFiles,
  liquid: Liquid | undefined,
  { from, folder, isRelative }: Call,
): Promise<string[]> {
  if (!liquid || liquid.options.templates) return [];
  const { path } = files;
  const extension = liquid.options.extname || '.liquid';
  const home = path.dirname(from);
  const names: string[] = [];
  for (const root of [liquid.options[folder]].flat()) {
    // The template's own folder holds its data and its config too.
    const isShared = !path.relative(root, home);
    for (const file of await files.filesIn(root)) {
      const isPartial = !isShared || file.endsWith(extension) || file.endsWith('.liquid');
      if (!isPartial || !path.relative(from, file)) continue;
      const name = path.relative(isRelative ? home : root, file).replaceAll(path.sep, '/');
      names.push((isRelative && !name.startsWith('../') ? './' : '') + without(extension, name));
    }
  }
  return names;
}

/** LiquidJS adds the extension only to a name that has none. */
function without(extension: string, name: string): string {
  const bare = name.endsWith(extension) ? name.slice(0, -extension.length) : name;
  return /\.[^/]*$/.test(bare) ? name : bare;
}
