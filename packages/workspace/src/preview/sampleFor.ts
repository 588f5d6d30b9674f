import { sampleData, type Analysis, type Shape } from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import type { Template } from '../templates/Template.js';
import type { PreviewData } from './types.js';

interface Known {
  text: string;
  settings: string;
  shape: Shape | undefined;
  reads: string | undefined;
  sample: PreviewData;
}

const MAX_KEPT = 16;
/** The last sample of each file. */
const known = new Map<string, Known>();

/** Made-up data for a template. With its analysis, the last sample serves until what it reads changes. */
export async function sampleFor(template: Template, analysis?: Analysis): Promise<PreviewData> {
  const { name, text } = template.file;
  const { kind, globals } = template.options;
  const settings = JSON.stringify([kind.name, kind.analysis?.aliases, globals]);
  const shape = await template.shape();
  const reads = analysis && readsOf(analysis, template);

  const last = known.get(name);
  const isSame = reads === undefined ? last?.text === text : last?.reads === reads;
  const isValid = last && isSame && last.settings === settings && last.shape === shape;
  const sample = isValid ? last.sample : await generate(template);

  known.delete(name);
  known.set(name, {
    text,
    settings,
    shape,
    reads: reads ?? (isValid ? last.reads : undefined),
    sample,
  });
  for (const oldest of known.keys()) if (known.size > MAX_KEPT) known.delete(oldest);
  return sample;
}

async function generate(template: Template): Promise<PreviewData> {
  const sources = [await template.source()];
  if (!isConnect(template.options.kind)) return { data: await sampleData(sources) };
  const { sampleCatalog } = await import('@liquid-pipette/connect-client');
  return { catalog: await sampleCatalog(sources), title: 'sample' };
}

/** A sample follows the paths, and also what filters and conditions do with them. */
function readsOf({ needs, filters }: Analysis, { file }: Template): string {
  const tags = file.text.match(/\{%.*?(?:%\}|$)/gs);
  const paths = needs.map(({ path, uses }) => [path, uses]);
  const calls = filters.map(({ name, input, location }) => [
    name,
    input.map(({ path }) => path),
    // Its arguments, up to the next filter or the end of the output.
    location.file === file.name && /^[^|}]*/.exec(file.text.slice(location.start))?.[0],
  ]);
  return JSON.stringify([tags, paths, calls]);
}
