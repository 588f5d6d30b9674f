import { PipetteError, type AnalyzeOptions } from '@liquid-pipette/core';
import { Liquid, type LiquidOptions } from 'liquidjs';
import type { LiquidSettings } from '../config/liquidSchema.js';
import { partialFiles } from '../files/partialFiles.js';
import type { TextFiles } from '../files/TextFiles.js';
import { declare } from './declare.js';
import type { Plugin } from './Plugin.js';

export type Engine = Pick<AnalyzeOptions, 'liquid' | 'filters' | 'tags'>;

/** An engine is costly to make, and holds the partials that it has read, so keep it. */
export function makeEngine(
  settings: Required<LiquidSettings>,
  files: TextFiles,
  plugins: readonly Plugin[] = [],
): Engine {
  const liquid = new Liquid({ cache: true, ...withFiles(settings.options, files) });
  const engine: Engine = { liquid, tags: settings.tags };
  for (const { install, filters, tags } of plugins) {
    if (install) liquid.plugin(install);
    engine.filters = { ...engine.filters, ...filters };
    engine.tags = { ...engine.tags, ...tags };
  }
  declare(liquid, settings);
  return engine;
}

function withFiles(options: Required<LiquidSettings>['options'], files: TextFiles): LiquidOptions {
  const { root, partials, layouts, ...others } = options;
  // With `templates`, LiquidJS reads no file.
  if (others.templates) return others;
  const missing = [root, partials, layouts]
    .flat()
    .find((folder) => folder !== undefined && !files.isFolder(folder));
  if (missing === undefined) return { ...options, fs: partialFiles(files, options.parseLimit) };
  const message = `The partials must be in a folder, and ${missing} is not one. Check --partials, or "partials" in the config.`;
  throw PipetteError.environment('usage', message);
}
