import type { ForTag, Hash, TablerowTag, Template } from 'liquidjs';
import { evaluate, evaluateHash } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { turnsOf } from '../values/items.js';
import { isExact, isNothing, SCALAR, type Values } from '../values/Values.js';
import { write } from './capture.js';

export function forTag(run: Interpreter, tag: ForTag): void {
  const collection = evaluate(run, tag.collection, 'loop');
  noteIgnoredTail(run, tag, tag.hash);
  // `offset: continue` is a name that the tag binds, and no input.
  const isCut = run.scope.withFrame(CONTINUE, () => readModifiers(run, tag.hash));
  loop(run, tag, collection, isCut, 'forloop', tag.elseTemplates);
}

export function tablerow(run: Interpreter, tag: TablerowTag): void {
  const collection = evaluate(run, tag.collection, 'loop');
  noteIgnoredTail(run, tag, tag.args);
  write(run, SCALAR);
  loop(run, tag, collection, readModifiers(run, tag.args), 'tablerowloop', []);
}

const CONTINUE = new Map([['continue', SCALAR]]);

const MODIFIERS = ['limit', 'offset', 'reversed', 'cols'];

/** A loop takes any word for a modifier, and drops what it cannot read, filters included. */
function noteIgnoredTail(run: Interpreter, tag: ForTag | TablerowTag, { hash }: Hash): void {
  const { input, contentRange, tokenizer } = tag.token;
  if (tokenizer.end() && Object.keys(hash).every((name) => MODIFIERS.includes(name))) return;
  const end = contentRange[1];
  const begin = end - input.slice(tag.collection.end, end).trimStart().length;
  run.recorder.ignore(tag, { input, begin, end });
}

/** Returns whether they may leave out some items. */
function readModifiers(run: Interpreter, hash: Hash): boolean {
  const modifiers = evaluateHash(run, hash, 'value');
  for (const modifier of modifiers.values()) run.needs.use(modifier, 'text');
  return modifiers.has('limit') || modifiers.has('offset');
}

function loop(
  run: Interpreter,
  tag: ForTag | TablerowTag,
  collection: Values,
  isCut: boolean,
  counterName: string,
  otherwise: readonly Template[],
): void {
  const { recorder, scope } = run;
  run.needs.use(collection, 'keys');
  const item = run.needs.bound(turnsOf(collection));
  const [minTurns, maxTurns] = turnRange(collection);
  const frame = new Map([
    [counterName, SCALAR],
    [tag.variable, item],
  ]);
  const turns = (): void =>
    scope.withFrame(frame, () => repeat(run, tag, maxTurns, () => run.execute(tag.templates)));

  const branches = new Branches(run);
  recorder.inside(tag.token, 'body', () => branches.add(turns, !isNothing(item)));
  const mayBeEmpty = isCut || minTurns === 0;
  recorder.inside(tag.token, 'else', () => branches.add(() => run.execute(otherwise), mayBeEmpty));
  branches.join();
}

function turnRange(collection: Values): [min: number, max: number] {
  const { constants } = collection;
  if (!isExact(collection) || !constants.length || !constants.every(Array.isArray)) {
    return [0, Infinity];
  }
  const lengths = constants.map(({ length }) => length);
  return [Math.min(...lengths), Math.max(...lengths)];
}
