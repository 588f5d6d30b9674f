import type { CheckOptions } from '../check/check.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { getOrCreate, type Data } from '../objects.js';
import { compile } from '../render/compile.js';
import { membersOf, UNKNOWN } from '../shapes/Shape.js';
import { collectUses, rootNames } from './collectUses.js';
import { Sampler } from './Sampler.js';
import { readTemplates, type ReadTemplate, type Templates } from './TemplateSource.js';

/** A key may be read from the value at another computed key. */
const MAX_ROUNDS = 4;
const MAX_KEYS = 100;

/** A render asks these of any object, and the last are what a wrong key prints as. */
const NOT_A_KEY: ReadonlySet<string> = new Set([
  ...'toLiquid toJSON then next equals environments size length first last'.split(' '),
  ...['undefined', 'null', '', '[object Object]'],
]);

/**
 * Made-up data for every path that the templates read, the same on every run. Where a key is
 * computed, as in `labels[status]`, the template is rendered to learn it.
 */
export async function sampleData(
  templates: Templates,
  options: CheckOptions = {},
): Promise<Record<string, unknown>> {
  const read = await readTemplates(templates, options);
  const uses = collectUses(read);
  const shapes = membersOf(read.map(({ context }) => context.shape ?? UNKNOWN));
  const computed = new Map<string, Set<string>>();

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const missed: [path: string, key: string][] = [];
    let isWatched = false;
    const watch = (object: Data, path: string): Data => {
      isWatched = true;
      return noteMisses(object, (key) => missed.push([path, key]));
    };
    const data = new Sampler(computed, watch).root(uses, rootNames(uses), shapes);
    if (!isWatched) return data;
    for (const template of read) await tryRender(template, data);
    if (!missed.length) break;
    for (const [path, key] of missed) {
      const keys = getOrCreate(computed, path, () => new Set<string>());
      if (keys.size < MAX_KEYS) keys.add(key);
    }
  }
  return new Sampler(computed).root(uses, rootNames(uses), shapes);
}

function noteMisses(object: Data, onMiss: (key: string) => void): Data {
  const note = (key: string | symbol): void => {
    if (typeof key === 'string' && !(key in object) && !NOT_A_KEY.has(key)) onMiss(key);
  };
  return new Proxy(object, {
    get(target, key): unknown {
      note(key);
      return Reflect.get(target, key);
    },
    getOwnPropertyDescriptor(target, key) {
      note(key);
      return Reflect.getOwnPropertyDescriptor(target, key);
    },
  });
}

/** The data is not whole yet, so the kind's checks are left out, and a failure means nothing. */
async function tryRender({ source, context }: ReadTemplate, data: Data): Promise<void> {
  const kind = { ...context.kind, prepare: undefined, finish: undefined };
  try {
    await (
      await compile(source.template, { ...source, kind, escape: 'none', strict: false })
    ).render({ data });
  } catch (error) {
    if (!(error instanceof PipetteError)) throw error;
  }
}
