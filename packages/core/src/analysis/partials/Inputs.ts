import { getOrCreate, isObject } from '../../objects.js';
import type { Outside, View } from '../scope/Outside.js';
import { BlockChain } from '../tags/BlockChain.js';
import { forgetConstants } from '../values/join.js';
import { Path } from '../values/Path.js';
import { isExact, ofConstants, ofPath, values, type Values } from '../values/Values.js';

/** One thing that a partial asks of its caller. */
export interface Question {
  kind: 'bound' | 'assigned';
  name: string;
  view: View;
}

export interface Input {
  question: Question;
  /** Callers whose answers have this shape get the same from the partial. */
  shape: string;
  /** The answer, with inputs in the place of the caller's data. */
  value: Values | undefined;
}

/** The partial depends on more of its caller than a summary can hold. */
export class NotSummarised extends Error {
  constructor(readonly inputs: Inputs) {
    super('This partial is analysed for each call.');
  }
}

/** What a partial has asked of its caller, while its summary is made. */
export class Inputs implements Outside {
  readonly asked = new Map<string, Input>();

  /** @param isCoarse Constants are forgotten, to keep the number of summaries down. */
  constructor(
    private readonly caller: Outside,
    private readonly isCoarse: boolean,
  ) {}

  bound(name: string, view: View): Values | undefined {
    return this.#ask('bound', name, view);
  }

  assigned(name: string, view: View): Values {
    return this.#ask('assigned', name, view) as Values;
  }

  visibleNames(): never {
    throw new NotSummarised(this);
  }

  #ask(kind: Question['kind'], name: string, view: View): Values | undefined {
    const key = `${kind} ${view.isPrinted} ${view.field} ${name}`;
    return getOrCreate(this.asked, key, () => {
      const question = { kind, name, view: this.isCoarse ? { ...view, isPrinted: true } : view };
      const answer = answerOf(this.caller, question);
      if (answer && holdsBlock(answer)) throw new NotSummarised(this);
      return { question, shape: shapeOf(answer), value: answer && withInputs(answer) };
    }).value;
  }
}

/** The caller's value, without the fields and constants that make no difference to the partial. */
export function answerOf(caller: Outside, { kind, name, view }: Question): Values | undefined {
  let answer = caller[kind](name, view);
  if (answer?.record && view.field !== undefined) {
    const field = answer.record.get(view.field);
    answer = values({ ...answer, record: new Map(field && [[view.field, field]]) });
  }
  return answer && view.isPrinted ? withoutConstants(answer) : answer;
}

function withoutConstants(set: Values): Values {
  const { list, record, constants } = set;
  const own = constants.length ? forgetConstants(set) : set;
  if (!list && !record) return own;
  return values({
    ...own,
    list: own.list && withoutConstants(own.list),
    record: record && new Map(Array.from(record, ([key, field]) => [key, withoutConstants(field)])),
  });
}

/** A key that describes a value but not its paths. Values with one key give the same summary. */
export function shapeOf(set: Values | undefined): string {
  if (!set) return '';
  if (set.paths[0]?.alone === set) return 'data';
  const { paths, scalar, opaque, defaulted, trusted, constants, list, record } = set;
  let shape = [paths.length > 0, scalar, opaque, defaulted, trusted].map(Number).join('');
  if (set.scalarType) shape += set.scalarType;
  if (constants.length) shape += JSON.stringify(constants.map(nameOfConstant));
  if (list) shape += `[${shapeOf(list)}]`;
  for (const [key, field] of record ?? []) shape += `{${JSON.stringify(key)}${shapeOf(field)}}`;
  return record ? `${shape}.` : shape;
}

const ids = new WeakMap<object, number>();
let idCount = 0;

/** A number for an object or a function, to put in a key. */
export function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, ++idCount);
  return ids.get(object) as number;
}

function nameOfConstant(constant: unknown): unknown {
  if (Array.isArray(constant)) return constant.map(nameOfConstant);
  return isObject(constant) ? idOf(constant) : `${typeof constant} ${String(constant)}`;
}

/** The same value, with a placeholder wherever it has paths of the caller's data. */
function withInputs(set: Values): Values {
  if (set.paths[0]?.alone === set) return ofPath(Path.ofInput());
  if (isExact(set)) return ofConstants(set.constants);
  const { paths, list, record } = set;
  return values({
    ...set,
    paths: paths.length ? [Path.ofInput()] : paths,
    list: list && withInputs(list),
    record: record && new Map(Array.from(record, ([key, field]) => [key, withInputs(field)])),
    texts: [{ path: Path.ofInput() }],
  });
}

/** Whether the value holds a layout's `block`, which cannot be reused in another call. */
export function holdsBlock({ constants, list, record }: Values): boolean {
  return (
    constants.some((held) => held instanceof BlockChain) ||
    (list !== undefined && holdsBlock(list)) ||
    [...(record?.values() ?? [])].some(holdsBlock)
  );
}
