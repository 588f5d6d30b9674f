import { PipetteError, type AnalyzeOptions } from '@liquid-pipette/core';
import { hideVerbatim, syntaxOption } from '@liquid-pipette/core/internal';
import { declaredAs } from '@liquid-pipette/core/internal-syntax';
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
  const prepare = (partial: string): string => hideVerbatim(partial, liquid);
  const liquid: Liquid = new Liquid({
    cache: true,
    ...withFiles(settings.options, files, prepare),
  });
  const engine: Engine = { liquid, tags: forAnalysis(settings.tags) };
  for (const { install, filters, tags } of plugins) {
    if (install) liquid.plugin(install);
    engine.filters = { ...engine.filters, ...filters };
    engine.tags = { ...engine.tags, ...tags };
  }
  // LiquidJS would look for tags and outputs in a raw body. A plugin's own tag gets them as it does there.
  const verbatimTags = declaredAs('raw', engine.tags).filter((name) => !liquid.tags[name]);
  if (verbatimTags.length) Object.assign(liquid.options, syntaxOption({ verbatimTags }));
  declare(liquid, settings);
  return engine;
}

/** To the analysis, a tag that has no body this time is a block with an empty one. */
function forAnalysis(tags: Required<LiquidSettings>['tags']): Engine['tags'] {
  const plain = <Type>(type: Type | 'inline-or-block'): Type | 'block' =>
    type === 'inline-or-block' ? 'block' : type;
  return Object.fromEntries(
    Object.entries(tags).map(([name, one]) => [
      name,
      typeof one === 'string' ? plain(one) : { ...one, type: plain(one.type) },
    ]),
  );
}

function withFiles(
  options: Required<LiquidSettings>['options'],
  files: TextFiles,
  prepare: (partial: string) => string,
): LiquidOptions {
  const { root, partials, layouts, ...others } = options;
  // With `templates`, LiquidJS reads no file.
  if (others.templates) return others;
  const missing = [root, partials, layouts]
    .flat()
    .find((folder) => folder !== undefined && !files.isFolder(folder));
  if (missing === undefined)
    return { ...options, fs: partialFiles(files, prepare, options.parseLimit) };
  const message = `The partials must be in a folder, and ${missing} is not one. Check --partials, or "partials" in the config.`;
  throw PipetteError.environment('usage', message);
}
