import type { AnalyzeOptions } from '../analysis/Analysis.js';
import { Describer } from '../analysis/report/Describer.js';
import { isMarker } from '../analysis/values/constants.js';
import type { Values } from '../analysis/values/Values.js';
import { DataShapes } from '../document/DataShapes.js';
import { ownValue } from '../objects.js';
import { listShapeOf, shapeOfConstant } from '../rules/shared/shapesOfSide.js';
import { formatPath } from '../selection/formatPath.js';
import type { Step } from '../selection/Selection.js';
import { membersOf, unionOf, UNKNOWN } from '../shapes/Shape.js';
import type { ObjectShape, Shape, SingleShape } from '../shapes/Shape.js';
import { stepInto } from '../shapes/stepInto.js';
import type { Observed } from './observe.js';
import { typeName } from './typeName.js';

export interface KnownValue {
  /** In an author's words, such as `list of audio track`. */
  type?: string;
  about?: string;
  /** What it may be. It is empty if that is not known. */
  kinds: ('text' | 'number' | 'boolean' | 'date' | 'list' | 'object')[];
  /** The values that it may have, where they are listed. */
  choices: (string | number | boolean)[];
  /** The data that it may be. */
  paths: (readonly Step[])[];
}

export interface Member extends Pick<KnownValue, 'type' | 'about'> {
  name: string;
  /**
   * A `bound` name is a loop's item or the like. `used` is not in the shape, but the template reads
   * it elsewhere. `built-in` is `size`, `first` or `last`.
   */
  origin: 'bound' | 'assigned' | 'data' | 'used' | 'built-in';
}

const BUILT_IN_ABOUT = {
  size: 'How many items or characters it has.',
  first: 'Its first item.',
  last: 'Its last item.',
};

/** Puts the analyser's sets of values into words, with the help of the data's shape. */
export class ValueDescriber {
  readonly #shapes: DataShapes;
  readonly #describe = new Describer();

  constructor(
    private readonly observed: Observed,
    shape: Shape | undefined,
    private readonly typing: number | undefined,
  ) {
    this.#shapes = new DataShapes(shape, observed.analysis);
  }

  value(set: Values): KnownValue {
    const shapes = this.#shapesOf(set);
    const paths = this.#pathsOf(set);
    const kinds = shapes.flatMap((one) => {
      if (one.kind === 'unknown') return [];
      return [one.kind === 'scalar' ? one.type : one.kind];
    });
    const choices = shapes.flatMap((one) => (one.kind === 'scalar' && one.values) || []);
    return {
      type: typeName(shapes),
      about: paths.map((steps) => this.#aboutPath(steps)).find(Boolean),
      kinds: [...new Set(kinds)],
      choices: [...new Set(choices)],
      paths,
    };
  }

  variables({ aliases = {}, provided = [] }: AnalyzeOptions): Member[] {
    const locals = Array.from(this.observed.locals, ([name, { values, isBound }]): Member => {
      const { type, about } = this.value(values);
      return { name, type, about, origin: isBound ? 'bound' : 'assigned' };
    });
    const inputs = Object.entries(aliases).map(([name, steps]): Member => {
      const type = typeName(this.#shapes.at({ steps }));
      return { name, type, about: `It stands for ${formatPath(steps)}.`, origin: 'data' };
    });
    return withoutRepeats([
      // The nearest is the likeliest.
      ...locals.filter(({ origin }) => origin === 'bound').reverse(),
      ...locals,
      ...inputs,
      ...provided.map((name): Member => ({ name, origin: 'data' })),
      ...fieldsOf(this.#shapes.at({ steps: [] })),
      ...this.#usedBelow([[]]),
    ]);
  }

  members(set: Values): Member[] {
    const shapes = this.#shapesOf(set);
    return withoutRepeats([
      ...fieldsOf(shapes),
      ...this.#usedBelow(this.#pathsOf(set)),
      ...builtInsOf(shapes),
    ]);
  }

  /** Without those that the data cannot have, such as the root of a name that is not yet assigned. */
  #pathsOf({ paths }: Values): (readonly Step[])[] {
    const described = paths.map(this.#describe.path);
    return described.filter((path) => this.#shapes.at(path).length).map(({ steps }) => steps);
  }

  #shapesOf(set: Values): SingleShape[] {
    const { paths, constants, scalar, scalarType, opaque, list, record } = set;
    const found: Shape[] = [
      ...paths.flatMap((path) => this.#shapes.at(this.#describe.path(path))),
      ...constants.filter((constant) => !isMarker(constant)).flatMap(shapeOfConstant),
    ];
    if (scalar) found.push(scalarType ? { kind: 'scalar', type: scalarType } : UNKNOWN);
    if (opaque) found.push(UNKNOWN);
    if (list) found.push(listShapeOf(this.#shapesOf(list)));
    if (record) {
      const fields = [...record].map(([name, held]) => [
        name,
        { shape: unionOf(this.#shapesOf(held)) },
      ]);
      found.push({ kind: 'object', fields: Object.fromEntries(fields) });
    }
    return membersOf(found);
  }

  #aboutPath(steps: readonly Step[]): string | undefined {
    const key = steps.at(-1);
    if (typeof key !== 'string') return undefined;
    const holders = this.#shapes.at({ steps: steps.slice(0, -1) });
    return (
      holders.map((one) => one.kind === 'object' && aboutField(one, key)).find(Boolean) || undefined
    );
  }

  /** Where the shape lists no names, those that the template already uses are the best guess. */
  #usedBelow(paths: readonly (readonly Step[])[]): Member[] {
    const unlisted = paths.filter((steps) => this.#shapes.at({ steps }).some(listsNoNames));
    if (!unlisted.length) return [];
    const { typing = -1 } = this;
    const used = this.observed.analysis.references
      .filter(({ location }) => typing < location.start || typing > location.end)
      .flatMap(({ resolved }) => resolved);
    return unlisted.flatMap((steps) => {
      const holder = formatPath(steps);
      const shapes = this.#shapes.at({ steps });
      return used.flatMap((path): Member[] => {
        const name = path.steps[steps.length];
        if (typeof name !== 'string' || formatPath(path.steps.slice(0, steps.length)) !== holder)
          return [];
        if (!steps.length && this.observed.analysis.locals.names.includes(name)) return [];
        return [{ name, type: typeName(stepInto(shapes, name)), origin: 'used' }];
      });
    });
  }
}

function listsNoNames(shape: SingleShape): boolean {
  if (shape.kind !== 'object') return shape.kind === 'unknown';
  return !!shape.others && !Object.keys(shape.fields).length;
}

function fieldsOf(shapes: readonly SingleShape[]): Member[] {
  const objects = shapes.filter((shape) => shape.kind === 'object');
  return objects.flatMap((object) =>
    [...Object.keys(object.fields), ...(object.likelyKeys ?? [])].map((name): Member => {
      const type = typeName(stepInto([object], name));
      return { name, type, about: aboutField(object, name), origin: 'data' };
    }),
  );
}

function aboutField({ fields, name, keyName }: ObjectShape, key: string): string | undefined {
  const field = ownValue(fields, key);
  if (field?.about) return field.about;
  if (keyName) return `The ${keyName} "${key}".`;
  return field && name ? `A property of the ${name}.` : undefined;
}

function builtInsOf(shapes: readonly SingleShape[]): Member[] {
  const names: (keyof typeof BUILT_IN_ABOUT)[] = [];
  if (shapes.some((shape) => shape.kind === 'list')) names.push('first', 'last', 'size');
  if (shapes.some((shape) => shape.kind === 'scalar' && shape.type === 'text')) names.push('size');
  return names.map((name) => ({
    name,
    type: typeName(stepInto(shapes, name)),
    about: BUILT_IN_ABOUT[name],
    origin: 'built-in',
  }));
}

function withoutRepeats(members: readonly Member[]): Member[] {
  const byName = new Map<string, Member>();
  for (const member of members) if (!byName.has(member.name)) byName.set(member.name, member);
  return [...byName.values()];
}
