import type { ForTag, Hash, TablerowTag, Template } from 'liquidjs';
import { evaluate, evaluateHash, noteCount } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { knownCount } from '../values/constants.js';
import { turnsOf } from '../values/items.js';
import { isExact, isNothing, SCALAR, type Values } from '../values/Values.js';
import { write } from './capture.js';

export function forTag(run: Interpreter, tag: ForTag): void {
  const collection = evaluate(run, tag.collection, 'loop');
  noteIgnoredTail(run, tag, tag.hash);
  // `offset: continue` starts where an earlier loop ended, even one whose text is never printed.
  if (/\bcontinue\b/.test(tag.token.getText())) run.findings.continuesLoops = true;
  // `offset: continue` is a name that the tag binds, and no input.
  const modifiers = run.scope.withFrame(CONTINUE, () => readModifiers(run, tag.hash));
  loop(run, tag, { collection, modifiers, counterName: 'forloop', otherwise: tag.elseTemplates });
}

export function tablerow(run: Interpreter, tag: TablerowTag): void {
  const collection = evaluate(run, tag.collection, 'loop');
  noteIgnoredTail(run, tag, tag.args);
  write(run, SCALAR);
  const modifiers = readModifiers(run, tag.args);
  loop(run, tag, { collection, modifiers, counterName: 'tablerowloop', otherwise: [] });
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

function readModifiers(run: Interpreter, hash: Hash): Map<string, Values> {
  const modifiers = evaluateHash(run, hash, 'value');
  for (const [name, modifier] of modifiers) {
    run.needs.use(modifier, 'text');
    const token = hash.hash[name];
    if (token && name !== 'reversed') noteCount(run, token, modifier);
  }
  return modifiers;
}

/** How many items, from the start of the list, a loop can come to. */
function rowsReached(run: Interpreter, modifiers: Map<string, Values>): number {
  // Only with this option can `reversed` come before `limit`.
  if (run.liquid.options.orderedFilterParameters && modifiers.has('reversed')) return Infinity;
  return knownCount(modifiers.get('offset'), 0) + knownCount(modifiers.get('limit'), Infinity);
}

interface Loop {
  collection: Values;
  modifiers: Map<string, Values>;
  /** The name of the object that counts the turns. */
  counterName: string;
  /** What runs when there is no item. */
  otherwise: readonly Template[];
}

function loop(run: Interpreter, tag: ForTag | TablerowTag, parts: Loop): void {
  const { collection, modifiers, counterName, otherwise } = parts;
  const { recorder, scope } = run;
  const rows = rowsReached(run, modifiers);
  if (rows === Infinity) run.needs.use(collection, 'keys');
  else run.needs.useStart(collection, 'keys');
  const item = run.needs.bound(turnsOf(collection, rows));
  const [minTurns, maxTurns] = turnRange(collection);
  const frame = new Map([
    [counterName, SCALAR],
    [tag.variable, item],
  ]);
  const turns = (): void =>
    scope.withFrame(frame, () => repeat(run, tag, maxTurns, () => run.execute(tag.templates)));

  const branches = new Branches(run);
  recorder.inside(tag.token, 'body', () => branches.add(turns, !isNothing(item)));
  const mayBeEmpty = modifiers.has('limit') || modifiers.has('offset') || minTurns === 0;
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
