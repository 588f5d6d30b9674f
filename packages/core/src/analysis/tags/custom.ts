import type { Tag, Template } from 'liquidjs';
import { READS } from '../../tags/symbols.js';
import { evaluate } from '../expressions/evaluate.js';
import { toOperand, type Operand } from '../filters/Operand.js';
import { Branches } from '../flow/Branches.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { acceptPartial } from '../partials/forEachPartial.js';
import { OPAQUE, SCALAR, type Values } from '../values/Values.js';
import { write } from './capture.js';

type CustomTag = Tag & Template & { [READS]?: (args: Operand[]) => void };

/** A tag that is not LiquidJS's own is known only through LiquidJS's analysis hooks. */
export function customTag(run: Interpreter, tag: CustomTag): void {
  const declaresArguments = tag.arguments || tag.localScope || tag.blockScope || tag.partialScope;
  if (!declaresArguments && (!tag.children || tag.token.args.trim())) {
    run.selectEverything('undeclared-tag', `The tag "${tag.name}" does not declare what it reads`);
  }
  const args = Array.from(tag.arguments?.() ?? [], (argument) => evaluate(run, argument));
  if (tag[READS]) tag[READS](args.map((set) => toOperand(run, set)));
  else for (const set of args) run.needs.use(set, 'anything');

  write(run, SCALAR);
  if (tag.children) {
    run.scope.with('capturing', false, () =>
      run.recorder.inside(tag.token, 'body', () => runChildren(run, tag)),
    );
  }
  for (const { content } of tag.localScope?.() ?? []) {
    run.recorder.locals.add(content);
    run.assign(content, OPAQUE);
  }
}

function runChildren(run: Interpreter, tag: CustomTag): void {
  const partial = tag.partialScope?.();
  const loaded = run.loader.childrenOf(tag, partial?.name, run.options.partials !== false);
  const templates = partial ? acceptPartial(run, partial.name, loaded) : loaded.templates;
  if (!templates) {
    if (!partial && loaded.error) throw loaded.error;
    return;
  }
  const frame = new Map<string, Values>();
  for (const name of tag.blockScope?.() ?? []) frame.set(name, OPAQUE);
  for (const entry of partial?.scope ?? []) {
    if (typeof entry === 'string') frame.set(entry, OPAQUE);
    else {
      // The hook does not say whether the name is the argument or an item of it.
      run.needs.use(evaluate(run, entry[1]), 'anything');
      frame.set(entry[0], OPAQUE);
    }
  }
  const body = (): void => runInAnyOrder(run, tag, templates, !!partial);
  if (partial?.isolated) run.calls.isolated(templates, tag, frame, body);
  else run.scope.withFrame(frame, () => (partial ? run.calls.shared(templates, body) : body()));
}

/**
 * Nothing says which of its children a tag runs, or how often: they may be several branches in one
 * list. A partial, at least, runs from its start.
 */
function runInAnyOrder(
  run: Interpreter,
  tag: CustomTag,
  children: Template[],
  whole: boolean,
): void {
  const { scope } = run;
  const isOneBody = whole || READS in tag;
  tolerateInterrupts(run, () => {
    const { interrupts } = scope;
    const turn = (): void =>
      scope.with('weak', scope.weak || !isOneBody, () =>
        scope.with('interrupts', interrupts, () => run.execute(children)),
      );
    new Branches(run)
      .add(() => repeat(run, tag, Infinity, turn))
      .orNone()
      .join();
  });
}
