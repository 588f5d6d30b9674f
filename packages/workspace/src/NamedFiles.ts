import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError, type CompileOptions, type Kind, type Shape } from '@liquid-pipette/core';
import type { FileSettings, FoundConfig } from './config/Configs.js';
import { CONNECT_KINDS, type KindName } from './config/kinds.js';
import type { DataFiles } from './files/DataFiles.js';
import type { ShapeFiles } from './files/ShapeFiles.js';
import type { TextFile } from './files/TextFiles.js';
import type { NamedData } from './templates/Template.js';
import type { TemplateSettings } from './Workspace.js';

/** A template's file, and all that has a say in how it is treated, strongest first. */
export interface Setup {
  file: TextFile;
  given: TemplateSettings;
  /** From the config's entries that match the file. */
  settings: FileSettings;
  found: FoundConfig;
}

type BoundaryOptions = Pick<
  CompileOptions,
  'untrusted' | 'completeShape' | 'showUnknown' | 'shape'
>;

/** The catalog, the schema and the sample that are named for one template. Each is read on demand. */
export class NamedFiles {
  readonly #catalogFile: string | undefined;

  constructor(
    private readonly files: DataFiles,
    private readonly setup: Setup,
    kindName: KindName,
  ) {
    if (CONNECT_KINDS.includes(kindName))
      this.#catalogFile = setup.settings.catalog ?? setup.found.config.catalog;
  }

  async catalog(): Promise<Catalog | undefined> {
    if (this.#catalogFile === undefined) return undefined;
    return this.#ifUsable(this.files.catalog(this.#catalogFile));
  }

  async shape(kind: Kind): Promise<Shape | undefined> {
    const reading = this.#readShape(this.#shapeFiles(kind));
    return reading && this.#ifUsable(reading);
  }

  /** The options of a template that its shape bounds. A sample that is given to render with is no bound. */
  async boundary(kind: Kind): Promise<BoundaryOptions> {
    const { file, given, settings, found } = this.setup;
    const { completeShape, showUnknown } = { ...found.config, ...settings };
    const untrusted = isUntrusted(this.setup);
    if (!untrusted && !completeShape) return {};
    const shape = await this.#readShape(this.#shapeFiles(kind, { schema: given.schema }));
    if (shape ?? (untrusted && kind.shape)) return { untrusted, completeShape, showUnknown, shape };
    if (kind.shape) return {};
    const message = `The config says "${untrusted ? 'untrusted' : 'completeShape'}" of ${file.name}, which needs a schema of what it may read. Name one with "schema" in the config.`;
    throw PipetteError.environment('usage', message);
  }

  #readShape(shapeFiles: ShapeFiles | undefined): Promise<Shape> | undefined {
    const { file, given, found } = this.setup;
    const isRequired = given.operation !== undefined;
    if (!shapeFiles && !isRequired) return undefined;
    const { operation, paging } = found.graphqlFor(file.name) ?? {};
    const operationFile = { file: given.operation ?? operation, isRequired, paging };
    return this.files.shape(shapeFiles ?? {}, operationFile);
  }

  /** The sample, or else the catalog. */
  async data(kind: Kind): Promise<NamedData | undefined> {
    const sampleFile = this.#shapeFiles(kind)?.data;
    const sample = sampleFile && (await this.#ifUsable(this.files.sample(sampleFile)));
    if (sample) return { file: sampleFile, data: sample };
    const catalog = await this.catalog();
    return catalog && this.#catalogFile ? { file: this.#catalogFile, catalog } : undefined;
  }

  #shapeFiles(kind: Kind, given: ShapeFiles = this.setup.given): ShapeFiles | undefined {
    const { settings, found } = this.setup;
    // The whole config's schema is for the templates whose kind has no model of its own.
    return [given, settings, kind.shape ? {} : found.config].find(namesShape);
  }

  #ifUsable<T>(reading: Promise<T>): Promise<T | undefined> {
    return reading.catch((error: unknown) => tolerate(error, this.setup.given));
  }
}

export function isUntrusted({ settings, found }: Setup): boolean {
  return settings.untrusted ?? found.config.untrusted ?? false;
}

export function namesShape({ schema, data }: ShapeFiles): boolean {
  return schema !== undefined || data !== undefined;
}

/** Throws again, unless it is a problem of the set-up and the caller asked to hear of those. */
export function tolerate(error: unknown, { onSetupFault }: TemplateSettings): undefined {
  if (!onSetupFault || !(error instanceof PipetteError) || error.fault === 'input') throw error;
  onSetupFault(error);
  return undefined;
}
