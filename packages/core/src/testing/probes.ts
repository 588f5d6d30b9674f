import { extendPath, writeString } from '../selection/formatPath.js';
import { UNKNOWN, type Shape } from '../shapes/Shape.js';
import { hasKeys, itemsIn, keysIn, MAX_VALUES, meetingsIn, scalarKeysIn } from './explore.js';
import { keysToRead, trailsThrough, valuesAt, type Meeting, type Trail } from './explore.js';

/** As the manual names them. */
export const SOURCE_RULES = {
  values: 'Give each value that is read, and the items of a list in their order.',
  lists: 'Load as many items as "limit" says, for each list, and the true length under "count".',
  schema:
    'Ask the demand about each key that you have. Its "names" are neither all nor only those.',
  keys: 'Give each object all of its keys, in a fixed order.',
  whole: 'Under "whole", give all that json writes.',
  identity: 'Keep one object for each row. Add to it and to its lists, and never shorten them.',
  recursion: 'Follow a recursion for as long as the data goes on, and stop at a cycle.',
  anything: 'Under "anything", give all that can be reached, or throw.',
};

export type SourceRule = keyof typeof SOURCE_RULES;

/** A template that tries one rule. */
export interface Probe {
  rule: SourceRule;
  template: string;
  partials?: Record<string, string>;
  /** A complete shape to render it with. */
  shape?: Shape;
}

/** A name that no data has, so the analysis cannot know what is made from it. */
const MISSING = 'no_such_key';
const MAX_LEVELS = 60;

/** Those that others rest on come first, so that the first to fail names the cause. Then the shortest. */
export function probesFor(data: object): Probe[] {
  const trails = trailsThrough(data);
  const lists = trails.filter(({ values }) => values.some(Array.isArray));
  const objects = trails.filter(({ values }) => values.some(hasKeys));
  const others = trails.filter((trail) => !lists.includes(trail));
  const each = (rule: SourceRule, among: Trail[], bodies: (trail: Trail) => string[]): Probe[] =>
    among.flatMap((trail) => bodies(trail).map((body) => ({ rule, template: trail.wrap(body) })));
  const reads = (among: Trail[]): Probe[] => each('values', among, ({ name }) => [`{{ ${name} }}`]);

  const stages = [
    ...[...new Set(trails.map(({ loops }) => loops))].flatMap((level) => {
      const isAtLevel = ({ loops }: Trail): boolean => loops === level;
      const sizes = each('lists', lists.filter(isAtLevel), ({ name }) => [`{{ ${name}.size }}`]);
      return [reads(others.filter(isAtLevel)), sizes];
    }),
    each('schema', objects, unnamedReads),
    each('lists', lists, boundedReads),
    [
      ...each('keys', objects, ({ name }) => [`{{ ${name}.size }}`, keyLoop(name, 0)]),
      ...objects.map(keysWithinShape),
    ],
    each('whole', [...objects, ...lists], ({ name }) => [`{{ ${name} | json }}`]),
    each('whole', objects, ({ name }) => [keyLoop(name, 1)]),
    meetingsIn(data).flatMap(identityProbes),
    objects.flatMap(recursionProbes),
    others.length ? [gapProbe(reads(others))] : [],
  ];
  return stages.flatMap((stage) => stage.sort((a, b) => a.template.length - b.template.length));
}

function keyLoop(name: string, part: 0 | 1): string {
  return `{% for pair in ${name} %}{{ pair[${part}] }},{% endfor %}`;
}

function unknown(value: string): string {
  return `${MISSING} | default: ${value}`;
}

function unnamedReads(trail: Trail): string[] {
  const { name } = trail;
  const computed = keysToRead(trail).map(
    (key) => `{% assign key = ${unknown(writeString(key))} %}{{ ${name}[key] }}`,
  );
  return [`{{ ${name}.${MISSING} }}`, `{{ ${name}["no such key"] }}`, ...computed];
}

/** What prints one of these items, as a path from it. Of objects, it is the key that best tells them apart. */
function markOf(items: readonly unknown[]): (path: string) => string {
  const variety = (key: string): number => new Set(valuesAt(items, key)).size;
  const [key] = scalarKeysIn(items).sort((a, b) => variety(b) - variety(a));
  return (path) => `{{ ${key === undefined ? path : extendPath(path, key)} }}`;
}

function boundedReads({ name, values }: Trail): string[] {
  const print = markOf(itemsIn(values));
  const loop = (bounds: string): string =>
    `{% for row in ${name} ${bounds} %}${print('row')},{% endfor %}`;
  const size = `{{ ${name}.size }}`;
  return [
    ...['.first', '.last', '[1]', '[-2]'].map((step) => print(name + step)),
    ...['.size > 0', '.size > 1', ' == empty'].map((test) => `{{ ${name}${test} }}`),
    ...['limit: 2', 'offset: 1 limit: 2'].map(loop),
    print(`${name}.first`) + size,
    loop('limit: 2') + size,
  ];
}

/** A shape names the keys in its own order, which must not become the data's. */
function keysWithinShape({ steps, values, name, wrap }: Trail): Probe {
  const objectOf = (entries: [string, Shape][]): Shape => ({
    kind: 'object',
    fields: Object.fromEntries(entries.map(([key, shape]) => [key, { shape }])),
  });
  const keys = keysIn(values).reverse();
  const shape = steps.reduceRight<Shape>(
    (inner, step) =>
      typeof step === 'string' ? objectOf([[step, inner]]) : { kind: 'list', items: inner },
    objectOf(keys.map((key) => [key, UNKNOWN])),
  );
  return { rule: 'keys', template: wrap(keyLoop(name, 0)), shape };
}

/** The two paths ask different things, each in turn the more. */
function identityProbes({ object, paths: [one, other] }: Meeting): Probe[] {
  const scalars = scalarKeysIn([object]);
  const unlike = (more: string, less: string): string[] => [
    ...scalars.slice(-1).map((key) => `{{ ${extendPath(more, key)} }}{{ ${less} }}`),
    ...keysIn([object]).flatMap((key) => {
      const list = object[key];
      if (!Array.isArray(list) || list.length < 2) return [];
      const print = markOf(list);
      const all = `{% for row in ${extendPath(more, key)} %}${print('row')},{% endfor %}`;
      const few = extendPath(less, key);
      return [all + print(`${few}.first`), `${all}{{ ${few}.size }}`];
    }),
  ];
  const templates = [`{{ ${one} == ${other} }}`, ...unlike(one, other), ...unlike(other, one)];
  return templates.map((template) => ({ rule: 'identity', template }));
}

/** The partial counts its levels, so it ends on a cycle, though the selection does not. */
function recursionProbes(trail: Trail): Probe[] {
  const { name, values, wrap } = trail;
  return keysToRead(trail).flatMap((key): Probe[] => {
    const below = (level: readonly unknown[]): unknown[] =>
      valuesAt(level, key).flat().filter(hasKeys);
    if (!keysIn(below(values)).includes(key)) return [];
    let [levels, visits] = [0, values.length];
    for (let level = below(values); level.length && levels < MAX_LEVELS; level = below(level)) {
      if ((visits += level.length) > MAX_VALUES) break;
      levels++;
    }
    const [next, again] = [extendPath('it', key), `{% render 'walk', it: next, left: left %}`];
    const goOn = valuesAt(values, key).some(Array.isArray)
      ? `{% for next in ${next} %}${again}{% endfor %}`
      : `{% assign next = ${next} %}{% if next %}${again}{% endif %}`;
    const walk = `${markOf(values)('it')}({% if left > 0 %}{% assign left = left | minus: 1 %}${goOn}{% endif %})`;
    const start = `{% render 'walk', it: ${name}, left: levels %}`;
    const template = `{% assign levels = ${unknown(String(levels))} %}${wrap(start)}`;
    return [{ rule: 'recursion', template, partials: { walk } }];
  });
}

function gapProbe(reads: readonly Probe[]): Probe {
  const template = `{% assign name = ${unknown("'all'")} %}{% include name %}`;
  const all = reads.map((probe) => probe.template).join('\n');
  return { rule: 'anything', template, partials: { all } };
}
