import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError, type Shape } from '@liquid-pipette/core';
import { FileCache } from './FileCache.js';
import type { OperationFile, ShapeFiles } from './ShapeFiles.js';
import type { TextFiles } from './TextFiles.js';

/** The schemas, samples and catalogs that templates name. Each is read when it is first needed. */
export class DataFiles {
  readonly #shapes: FileCache<Promise<Shape>>;
  readonly #catalogs: FileCache<Promise<Catalog>>;
  readonly #samples: FileCache<Promise<object>>;

  constructor(files: TextFiles) {
    this.#shapes = new FileCache(files);
    this.#catalogs = new FileCache(files);
    this.#samples = new FileCache(files);
  }

  shape({ schema, data }: ShapeFiles, operation: OperationFile): Promise<Shape> {
    const read = async (files: TextFiles): Promise<Shape> =>
      (await import('./ShapeFiles.js')).readShape({ schema, data }, operation, files);
    return this.#shapes.get(JSON.stringify([schema, data, operation]), read).catch(asSetupFault);
  }

  catalog(name: string): Promise<Catalog> {
    const read = async (files: TextFiles): Promise<Catalog> =>
      (await import('./titleFiles.js')).readCatalog(files.content(name), name);
    return this.#catalogs.get(name, read).catch(asSetupFault);
  }

  sample(name: string): Promise<object> {
    const read = async (files: TextFiles): Promise<object> =>
      (await import('./parseData.js')).parseData(files.read(name).text, name);
    return this.#samples.get(name, read).catch(asSetupFault);
  }

  forget(path?: string): boolean {
    const caches = [this.#shapes, this.#catalogs, this.#samples];
    return caches.map((cache) => cache.forget(path)).includes(true);
  }
}

/** A bad config, schema or catalog is not a problem of the template. */
export function asSetupFault(error: unknown): never {
  throw error instanceof PipetteError ? new PipetteError(error.diagnostics, 'environment') : error;
}
