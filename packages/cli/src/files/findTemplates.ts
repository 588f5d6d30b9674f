import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize } from 'node:path';
import { glob } from 'tinyglobby';
import { CONFIG_NAME, findConfig } from '../settings/findConfig.js';
import { misuse } from '../terminal/failure.js';

const IGNORE = ['**/node_modules/**'];
const TEMPLATE_NAME = /\.liquid$|\.ntp(?:\.|$)/i;
const MAY_BE_TEMPLATE = /\.(?:xml|json)$/i;

/** The files that some paths, folders and globs stand for, each once and in a stable order. */
export async function findTemplates(
  patterns: readonly string[],
  config: string | undefined,
): Promise<string[]> {
  const found: string[] = [];
  for (const pattern of patterns) {
    const files = await expand(pattern, config);
    if (!files.length)
      throw misuse(
        `No template matches ${pattern}. A folder is searched for .liquid, .ntp.*, .xml and .json templates.`,
      );
    found.push(...files.sort());
  }
  return [...new Set(found.map(normalize))];
}

async function expand(pattern: string, config: string | undefined): Promise<string[]> {
  const stats = pattern === '-' ? undefined : statSync(pattern, { throwIfNoEntry: false });
  if (pattern === '-' || (stats && !stats.isDirectory())) return [pattern];
  if (!stats) return glob(pattern, { ignore: IGNORE, expandDirectories: false });

  const templates: string[] = [];
  for (const name of await glob('**', {
    cwd: pattern,
    ignore: IGNORE,
    followSymbolicLinks: false,
  })) {
    const path = join(pattern, name);
    if (basename(path) === CONFIG_NAME) continue;
    const isConfigured = (await findConfig(config, dirname(path))).settingsFor(path) !== undefined;
    if (
      isConfigured ||
      TEMPLATE_NAME.test(name) ||
      (MAY_BE_TEMPLATE.test(name) && holdsLiquid(path))
    )
      templates.push(path);
  }
  return templates;
}

/** Tells an XML or JSON template from a catalog or a schema, whatever its encoding. */
function holdsLiquid(path: string): boolean {
  return /\{\0?[{%#]/.test(readFileSync(path, 'latin1'));
}
