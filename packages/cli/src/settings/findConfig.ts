import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Config } from './configSchema.js';

export const CONFIG_NAME = 'pipette.config.json';

type Entry = NonNullable<Config['templates']>[number];
export type FileSettings = Omit<Entry, 'files'>;

export interface FoundConfig {
  config: Config;
  /** What the entries that match a template say, or nothing if none matches. */
  settingsFor(path: string): FileSettings | undefined;
}

const NO_CONFIG: FoundConfig = { config: {}, settingsFor: () => undefined };
const byFolder = new Map<string, string | undefined>();
const byFile = new Map<string, Promise<FoundConfig>>();

/** The config that was named, or else the nearest at or above `folder`, or else the working one's. */
export function findConfig(named: string | undefined, folder = '.'): Promise<FoundConfig> {
  const path = named ?? nearest(resolve(folder)) ?? nearest(resolve());
  if (path === undefined) return Promise.resolve(NO_CONFIG);
  let found = byFile.get(path);
  if (!found) byFile.set(path, (found = load(path)));
  return found;
}

function nearest(folder: string): string | undefined {
  if (!byFolder.has(folder)) {
    const path = join(folder, CONFIG_NAME);
    const above = (): string | undefined =>
      dirname(folder) === folder ? undefined : nearest(dirname(folder));
    byFolder.set(folder, existsSync(path) ? relative('.', path) : above());
  }
  return byFolder.get(folder);
}

async function load(path: string): Promise<FoundConfig> {
  const [{ parseConfig }, { default: picomatch }] = await Promise.all([
    import('./parseConfig.js'),
    import('picomatch'),
  ]);
  const config = parseConfig(path);
  const base = dirname(path);
  const entries = (config.templates ?? []).map(({ files, partials, ...settings }) => ({
    // As in .gitignore, a glob with no slash matches at any depth.
    matches: picomatch(
      [files].flat().map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
      { dot: true },
    ),
    settings: {
      ...settings,
      ...(partials !== undefined && { partials: relative('.', resolve(base, partials)) || '.' }),
    },
  }));
  return {
    config,
    settingsFor(template) {
      const name = relative(base, template).split(sep).join('/');
      const matching = entries
        .filter(({ matches }) => matches(name))
        .map(({ settings }): FileSettings => settings);
      if (!matching.length) return undefined;
      return matching.reduce((all, next) => ({
        ...all,
        ...next,
        inputs: { ...all.inputs, ...next.inputs },
        rules: { ...all.rules, ...next.rules },
      }));
    },
  };
}
