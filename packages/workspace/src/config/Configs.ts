import { getOrCreate } from '@liquid-pipette/core/internal';
import { asSetupFault } from '../files/DataFiles.js';
import type { TextFile, TextFiles } from '../files/TextFiles.js';
import type { Config } from './configSchema.js';
import type { LiquidSettings } from './liquidSchema.js';
import { withFolders } from './withFolders.js';

export const CONFIG_NAME = 'pipette.config.json';

type Entry = NonNullable<Config['templates']>[number];
export type FileSettings = Omit<Entry, 'files'>;

export interface FoundConfig {
  /** Absent when there is no config. */
  file?: TextFile;
  /** Its files and folders are paths from the working folder. */
  config: Config;
  /** What the entries that match a template say, or nothing if none matches. */
  settingsFor(path: string): FileSettings | undefined;
  /** The `graphql` of those entries, over that of the whole config. */
  graphqlFor(path: string): Config['graphql'];
}

export const NO_CONFIG: FoundConfig = {
  config: {},
  settingsFor: () => undefined,
  graphqlFor: () => undefined,
};

/** Finds config files, and reads each once. */
export class Configs {
  readonly #byFolder = new Map<string, string | undefined>();
  readonly #byFile = new Map<string, Promise<FoundConfig>>();

  constructor(
    private readonly files: TextFiles,
    private readonly named: string | undefined,
  ) {}

  /** The config that was named, or else the nearest at or above `folder`, or else the working one's. */
  async find(folder: string): Promise<FoundConfig> {
    const { path } = this.files;
    const file = this.named ?? this.#nearest(path.resolve(folder)) ?? this.#nearest(path.resolve());
    if (file === undefined) return NO_CONFIG;
    return getOrCreate(this.#byFile, file, () => this.#load(file).catch(asSetupFault));
  }

  #nearest(folder: string): string | undefined {
    const { path } = this.files;
    if (!this.#byFolder.has(folder)) {
      const file = path.join(folder, CONFIG_NAME);
      const above = (): string | undefined =>
        path.dirname(folder) === folder ? undefined : this.#nearest(path.dirname(folder));
      this.#byFolder.set(folder, this.files.isFile(file) ? path.relative('.', file) : above());
    }
    return this.#byFolder.get(folder);
  }

  async #load(file: string): Promise<FoundConfig> {
    const { path } = this.files;
    const [{ parseConfig }, { default: picomatch }] = await Promise.all([
      import('./parseConfig.js'),
      import('picomatch'),
    ]);
    const base = path.dirname(file);
    const written = this.files.read(file);
    const config = withFolders(
      await parseConfig(written.text, file),
      (given) => path.relative('.', path.resolve(base, given)) || '.',
    );
    const entries = (config.templates ?? []).map(({ files, ...settings }) => ({
      // As in .gitignore, a glob with no slash matches at any depth.
      matches: picomatch(
        [files].flat().map((glob) => (glob.includes('/') ? glob : `**/${glob}`)),
        { dot: true },
      ),
      settings,
    }));
    const found: FoundConfig = {
      file: written,
      config,
      graphqlFor: (template) => mergeGraphql(config.graphql, found.settingsFor(template)?.graphql),
      settingsFor(template) {
        const name = path.relative(base, template).split(path.sep).join('/');
        const matching = entries
          .filter(({ matches }) => matches(name))
          .map(({ settings }): FileSettings => settings);
        if (!matching.length) return undefined;
        return matching.reduce((all, next) => ({
          ...all,
          ...next,
          inputs: { ...all.inputs, ...next.inputs },
          rules: { ...all.rules, ...next.rules },
          liquid: mergeLiquid(all.liquid, next.liquid),
          graphql: mergeGraphql(all.graphql, next.graphql),
        }));
      },
    };
    return found;
  }
}

export function mergeLiquid(
  earlier: LiquidSettings = {},
  later: LiquidSettings = {},
): Required<LiquidSettings> {
  return {
    options: { ...earlier.options, ...later.options },
    filters: [...(earlier.filters ?? []), ...(later.filters ?? [])],
    tags: { ...earlier.tags, ...later.tags },
  };
}

function mergeGraphql(earlier: Config['graphql'], later: Config['graphql']): Config['graphql'] {
  if (!earlier || !later) return earlier ?? later;
  const paging = earlier.paging &&
    later.paging && { paging: { ...earlier.paging, ...later.paging } };
  return {
    ...earlier,
    ...later,
    ...paging,
    variables: { ...earlier.variables, ...later.variables },
  };
}
