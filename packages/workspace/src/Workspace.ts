import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError, type CompileOptions, type Kind } from '@liquid-pipette/core';
import {
  Configs,
  mergeLiquid,
  NO_CONFIG,
  type FileSettings,
  type FoundConfig,
} from './config/Configs.js';
import { inferKind, loadKind, type KindName, type KindOptions } from './config/kinds.js';
import { moveFolders } from './config/withFolders.js';
import { DataFiles } from './files/DataFiles.js';
import { FileCache } from './files/FileCache.js';
import type { FileSystem } from './files/FileSystem.js';
import { partialNames } from './files/partialNames.js';
import type { ShapeFiles } from './files/ShapeFiles.js';
import { DEFAULT_TEMPLATE_LENGTH, maxTemplateBytes } from './files/maxTemplateBytes.js';
import { pathOf, TextFiles, type TextFile } from './files/TextFiles.js';
import { isUntrusted, NamedFiles, namesShape, tolerate, type Setup } from './NamedFiles.js';
import { makeEngine, type Engine } from './platform/makeEngine.js';
import type { Plugin } from './platform/Plugin.js';
import { Template } from './templates/Template.js';
import { groupOf, type TemplateGroup } from './templates/TemplateGroup.js';

export interface WorkspaceOptions {
  /** The config for every template. Default: the nearest `pipette.config.json` to each. */
  config?: string;
  plugins?: readonly Plugin[];
  /** Is told of each template, partial and config that is read. */
  onRead?(file: TextFile): void;
}

/** These win over the config, and that over inference. */
export interface TemplateSettings
  extends Pick<CompileOptions, 'escape' | 'strict' | 'outputFile'>, ShapeFiles {
  kind?: KindName;
  /** Where the data will come from, which helps to infer the kind. */
  source?: 'connect' | 'data' | 'graphql';
  /** For a GraphQL schema, the file that names the roots. */
  operation?: string;
  /** The folders of partials and layouts. Default: the template's. */
  partials?: string | string[];
  catalog?: Catalog;
  /** With no `catalog`, read the one that the config names, so that the rules know its names. */
  readsCatalog?: boolean;
  /** For an NTP template, the tag that each input stands for. */
  inputs?: Readonly<Record<string, string>>;
  /** Substitute an NTP job's definitions. */
  expand?: boolean;
  /** Hears of a broken config, schema, catalog or rule. The template is then treated without it. */
  onSetupFault?(error: PipetteError): void;
}

const textFiles = new WeakMap<Workspace, TextFiles>();

export function filesOf(workspace: Workspace): TextFiles {
  return textFiles.get(workspace) as TextFiles;
}

/** A user's templates, with their config and partials. */
export class Workspace {
  readonly #files: TextFiles;
  readonly #configs: FileCache<Configs>;
  readonly #engines: FileCache<Engine>;
  readonly #data: DataFiles;
  readonly #kinds = new Map<string, { kind: Kind; catalog: Catalog | undefined }>();

  constructor(
    files: FileSystem,
    private readonly options: WorkspaceOptions = {},
  ) {
    this.#files = new TextFiles(files, options.onRead);
    textFiles.set(this, this.#files);
    this.#configs = new FileCache(this.#files);
    this.#engines = new FileCache(this.#files);
    this.#data = new DataFiles(this.#files);
  }

  /**
   * Unsaved text stands in for a file, which need not exist, until it is set to `undefined`.
   * @returns Whether other templates may be affected, as by `refresh`.
   */
  setText(path: string, text: string | undefined): boolean {
    this.#files.setUnsaved(path, text);
    return this.refresh(path);
  }

  /**
   * Forgets what was read from a file or a folder that has changed, or with no path from all.
   * @returns Whether it was a config, a schema, a catalog or a partial, or was looked for as one.
   */
  refresh(path?: string): boolean {
    const caches = [this.#configs, this.#engines, this.#data];
    return caches.map((cache) => cache.forget(path)).includes(true);
  }

  configFor(folder: string): Promise<FoundConfig> {
    return this.#configs.get('', (files) => new Configs(files, this.options.config)).find(folder);
  }

  /** Whether an entry of its config's `templates` matches a file. */
  async isConfigured(path: string): Promise<boolean> {
    const { settingsFor } = await this.configFor(this.#files.path.dirname(path));
    return settingsFor(path) !== undefined;
  }

  /** Reads a template, unless it is given, and settles how to treat it. */
  async open(template: string | TextFile, given: TemplateSettings = {}): Promise<Template> {
    const path = pathOf(template);
    try {
      return await this.#open(
        template,
        given,
        await this.configFor(this.#files.path.dirname(path)),
      );
    } catch (error) {
      tolerate(error, given);
      return Object.assign(await this.#open(template, given, NO_CONFIG), { lacksConfig: true });
    }
  }

  /** Some templates, to check and fix each with its callers among the others. They are opened with `given`. */
  group(paths: readonly string[], given: TemplateSettings = {}): TemplateGroup {
    return groupOf(paths, {
      files: this.#files,
      open: (path) => this.open(path, given),
      setText: (path, text) => this.setText(path, text),
    });
  }

  async #open(
    template: string | TextFile,
    given: TemplateSettings,
    found: FoundConfig,
  ): Promise<Template> {
    const { config } = found;
    const maxBytes = maxTemplateBytes(config.limits?.templateLength);
    const file = typeof template === 'string' ? this.#files.read(template, maxBytes) : template;
    const settings = found.settingsFor(file.name) ?? {};
    const setup: Setup = { file, given, settings, found };

    // An untrusted author must not choose the kind by what they write.
    const text = isUntrusted(setup) ? '' : file.text;
    const [namedKind, source] = [given.kind ?? settings.kind, sourceOf(given, settings)];
    const kindName = namedKind ?? inferKind(file.name, text, source);
    const named = new NamedFiles(this.#data, setup, kindName);
    const kind = await this.#kindFor(kindName, {
      inputs: { ...settings.inputs, ...given.inputs },
      catalog: given.catalog ?? (given.readsCatalog ? await named.catalog() : undefined),
      expand: given.expand,
    });
    const engine = this.#engineFor(setup, kind);
    const opened = new Template(
      file,
      {
        shape: () => named.shape(kind),
        data: () => named.data(kind),
        partialNames: (folder, isRelative) =>
          partialNames(this.#files, engine.liquid, { from: file.name, folder, isRelative }),
      },
      {
        ...engine,
        ...(await named.boundary(kind)),
        file: file.name,
        kind,
        escape: given.escape ?? settings.escape,
        globals: settings.globals ?? config.globals,
        escapeFormulas: settings.escapeFormulas ?? config.escapeFormulas,
        outputFile: given.outputFile,
        strict: given.strict,
        limits: config.limits,
        severities: { ...config.rules, ...settings.rules },
        onRuleCrash: given.onSetupFault,
      },
    );
    // The whole config's schema leaves Connect's templates alone, and its catalog shows that there are some.
    const isForOtherData = source ?? (namesShape(config) && config.catalog === undefined);
    const isDecided = namedKind ?? (isForOtherData || isUntrusted(setup));
    return Object.assign(opened, { isUndecided: kindName === 'liquid' && !isDecided });
  }

  /** Templates with the same LiquidJS settings share an engine, and so its cache of partials. */
  #engineFor(setup: Setup, kind: Kind): Engine {
    const {
      file,
      given,
      settings,
      found: { config },
    } = setup;
    const liquid = mergeLiquid(config.liquid, settings.liquid);
    const { options } = liquid;
    const partials = given.partials ?? settings.partials;
    if (partials !== undefined) Object.assign(options, { root: partials, partials });
    // An untrusted template's own folder may hold the data, or another author's templates.
    else options.root ??= isUntrusted(setup) ? [] : this.#files.path.dirname(file.name);
    // By a path from the root, its partials would go by other names, which lead to no file.
    if (isUntrusted(setup))
      Object.assign(
        options,
        moveFolders(options, (one) => this.#files.path.relative('.', one) || '.'),
      );
    const { templateLength = DEFAULT_TEMPLATE_LENGTH } = config.limits ?? {};
    options.parseLimit = Math.min(templateLength, options.parseLimit ?? Infinity);
    // A kind that has a locale saves loading the machine's.
    options.locale ??= kind.engineOptions?.locale;
    return this.#engines.get(JSON.stringify(liquid), (files) =>
      makeEngine(liquid, files, this.options.plugins),
    );
  }

  /** A check of many files needs few kinds, and they are costly to make. */
  async #kindFor(name: KindName, options: KindOptions): Promise<Kind> {
    const { inputs, catalog, expand } = options;
    if (expand && name !== 'ntp')
      throw PipetteError.environment('usage', '--expand is for NTP templates. Add --kind ntp.');
    const key = JSON.stringify([name, inputs, expand]);
    const known = this.#kinds.get(key);
    if (known && known.catalog === catalog) return known.kind;
    const kind = await loadKind(name, options);
    this.#kinds.set(key, { kind, catalog });
    return kind;
  }
}

function sourceOf(given: TemplateSettings, settings: FileSettings): TemplateSettings['source'] {
  if (given.source) return given.source;
  if (given.operation !== undefined || settings.graphql !== undefined) return 'graphql';
  if (namesShape(given) || namesShape(settings)) return 'data';
  return settings.catalog === undefined ? undefined : 'connect';
}
