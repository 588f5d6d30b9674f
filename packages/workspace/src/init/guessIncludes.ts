import type { Statement } from '@liquid-pipette/core/internal-syntax';
import type { LiquidSettings } from '../config/liquidSchema.js';
import type { TextFiles } from '../files/TextFiles.js';

export interface Scanned {
  path: string;
  statements: readonly Statement[];
}

const BARE_NAME = /^\s*([\w./-]+)([^]*)/;
const LIKE_A_FILE = /\/|\.(?:html?|md|liquid|svg|s?css|js|xml|txt|json)$/;
const ELEVENTY_FILES = [
  '.eleventy.js',
  'eleventy.config.js',
  'eleventy.config.mjs',
  'eleventy.config.cjs',
];

/**
 * Jekyll and Eleventy both name a partial with no quotes, which LiquidJS reads as a variable. Jekyll
 * then writes `key=value` and reads `include.key`, where Eleventy writes `key: value` and reads `key`.
 */
export function guessIncludes(
  scanned: readonly Scanned[],
  files: TextFiles,
  folder: string,
  partialFolders: readonly string[],
): { options: LiquidSettings['options']; note: string } | undefined {
  const has = (...parts: string[]): boolean => files.isFile(files.path.join(folder, ...parts));
  const isFile = (name: string): boolean =>
    LIKE_A_FILE.test(name) || partialFolders.some((partials) => has(partials, `${name}.liquid`));
  const includes = scanned.flatMap(({ path, statements }) =>
    statements.flatMap(({ tag, code }) => (tag === 'include' ? { path, code } : [])),
  );
  const bare = includes.flatMap(({ path, code }) => {
    const [, name, rest = ''] = BARE_NAME.exec(code) ?? [];
    return name && isFile(name) ? { path, rest } : [];
  });
  const [first] = bare;
  // One among many that have quotes is a mistake.
  const quoted = includes.filter(({ code }) => /^\s*['"]/.test(code));
  if (!first || quoted.length > bare.length) return undefined;

  const count = (pattern: RegExp): number => bare.filter(({ rest }) => pattern.test(rest)).length;
  const readsInclude = scanned.some(({ statements }) =>
    statements.some(({ words }) => words.some(({ text }) => text.startsWith('include.'))),
  );
  const forJekyll = count(/^[\s,]*[\w-]+\s*=/) + Number(readsInclude) + Number(has('_config.yml'));
  const forEleventy =
    count(/^[\s,]*(?:[\w-]+\s*:|with\s)/) + Number(ELEVENTY_FILES.some((name) => has(name)));
  const isEleventy = forEleventy > forJekyll;
  return {
    options: isEleventy ? { dynamicPartials: false } : { jekyllInclude: true },
    note: `Includes are written as in ${isEleventy ? 'Eleventy' : 'Jekyll'}, because ${first.path} names one with no quotes.`,
  };
}
