import { PipetteError, type RenderInput } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import { isConnect } from '../config/kinds.js';
import { resolveOptions } from '../templates/resolveOptions.js';
import type { Template } from '../templates/Template.js';
import { TitleFinder } from '../TitleFinder.js';
import { defaultTitle } from './defaultTitle.js';
import { sampleFor } from './sampleFor.js';
import type { PreviewData } from './types.js';

const finders = new WeakMap<object, TitleFinder>();

/** What `preview` renders from. Without data it is the sample, even for a half-typed template. */
export async function previewInput(template: Template, given?: PreviewData): Promise<RenderInput> {
  const chosen = given ?? (await sampleFor(template));
  if ('data' in chosen) return chosen;
  const { catalog, title = defaultTitle(catalog) } = chosen;
  // Plain Liquid may loop over a catalog's `titles` itself.
  if (!isConnect(template.options.kind) && !/\bentity\b/.test(template.file.text))
    return { data: catalog };
  if (title === undefined)
    throw PipetteError.input('unknown-title', 'The catalog has no titles. Add one to the data.');

  const finder = getOrCreate(finders, catalog, () => new TitleFinder(catalog));
  const { catalogSource } = await import('@liquid-pipette/connect-client');
  return { source: catalogSource(catalog, resolveOptions(finder.idOf(title), template.options)) };
}
