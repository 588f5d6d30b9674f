import type { Tag, Template, Token } from 'liquidjs';
import { callsPartial } from '../../language/tags.js';
import { inheritedName } from '../../liquidjs/builtIns.js';
import { bodyOf, heldBodies, writtenArguments } from '../../liquidjs/customTags.js';
import { READS } from '../../liquidjs/tagSymbols.js';
import { isQuoted } from '../../liquidjs/tokens.js';
import { ownValue } from '../../objects.js';
import type { TagDeclaration } from '../Analysis.js';
import { evaluate } from '../expressions/evaluate.js';
import { toOperand, type Operand } from '../filters/Operand.js';
import { Branches } from '../flow/Branches.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { acceptPartial } from '../partials/forEachPartial.js';
import type { Body } from '../partials/PartialCalls.js';
import { OPAQUE, SCALAR, type Values } from '../values/Values.js';
import { write } from './capture.js';

type CustomTag = Tag & Template & { [READS]?: (args: Operand[]) => void };

/** A tag that is not LiquidJS's own is known through a declaration, or LiquidJS's analysis hooks. */
export function customTag(run: Interpreter, tag: CustomTag): void {
  run.meetCustomCode();
  const declaration = ownValue(run.options.tags, tag.name);
  const parent = inheritedName(tag);
  if (callsPartial(parent) && declaration === parent) {
    run.runAs(parent, tag);
  } else if (declaration && declaration !== 'include' && declaration !== 'render') {
    declaredTag(run, tag, declaration);
  } else {
    noteIfUndeclared(run, tag, parent);
    hookedTag(run, tag);
  }
}

function noteIfUndeclared(run: Interpreter, tag: CustomTag, parent: string | undefined): void {
  const declare = (condition: string, form: string): string =>
    ` If it ${condition}, declare it: "tags": { ${JSON.stringify(tag.name)}: "${form}" }.`;
  const hasHooks = tag.arguments || tag.localScope || tag.blockScope || tag.partialScope;
  if (callsPartial(parent)) {
    // The hooks that it inherits tell what its parent does, and nothing of a name from data.
    const advice = parent === 'layout' ? '' : declare('reads nothing more', parent);
    run.selectEverything(
      'undeclared-tag',
      `The tag "${tag.name}" changes how "${parent}" renders`,
      advice,
    );
  } else if (!hasHooks && (!tag.children || tag.token.args.trim())) {
    const advice = declare('reads only its arguments', guessForm(tag));
    run.selectEverything(
      'undeclared-tag',
      `The tag "${tag.name}" does not declare what it reads`,
      advice,
    );
  }
}

function guessForm(tag: CustomTag): string {
  if (tag.children ?? heldBodies(tag).length) return 'block';
  return tag.token.input.includes(`end${tag.name}`, tag.token.end) ? 'raw' : 'inline';
}

function declaredTag(run: Interpreter, tag: CustomTag, declaration: TagDeclaration): void {
  const {
    type,
    binds = [],
    assigns = [],
  } = typeof declaration === 'string'
    ? ({ type: declaration } as Exclude<TagDeclaration, string>)
    : declaration;
  const written = writtenArguments(tag);
  const namesOf = (names: readonly (string | number)[]): string[] =>
    names.flatMap((name) => (typeof name === 'string' ? name : (nameIn(written[name]) ?? [])));
  for (const [at, argument] of written.entries()) {
    const isName = binds.includes(at) || assigns.includes(at);
    if (!isName) run.needs.use(evaluate(run, argument), 'anything');
  }

  write(run, SCALAR);
  // Any other word, such as the config's "inline-or-block", may stand for a body.
  const children = type === 'inline' || type === 'raw' ? [] : bodyOf(tag);
  if (!children) {
    run.selectEverything(
      'undeclared-tag',
      `The tag "${tag.name}" is declared as a block, but its body cannot be read`,
    );
  } else if (children.length) {
    const frame = new Map(namesOf(binds).map((name) => [name, OPAQUE]));
    inBody(run, tag, () =>
      run.scope.withFrame(frame, () => runInAnyOrder(run, tag, children, false)),
    );
  }
  for (const name of namesOf(assigns)) assignOpaque(run, name);
}

function nameIn(argument: Token | undefined): string | undefined {
  return isQuoted(argument) ? argument.content : argument?.getText();
}

function hookedTag(run: Interpreter, tag: CustomTag): void {
  const args = Array.from(tag.arguments?.() ?? [], (argument) => evaluate(run, argument));
  if (tag[READS]) tag[READS](args.map((set) => toOperand(run, set)));
  else for (const set of args) run.needs.use(set, 'anything');

  write(run, SCALAR);
  if (tag.children) inBody(run, tag, () => runChildren(run, tag));
  for (const { content } of tag.localScope?.() ?? []) assignOpaque(run, content);
}

function inBody(run: Interpreter, tag: CustomTag, body: () => void): void {
  run.scope.with('capturing', false, () => run.recorder.inside(tag.token, 'body', body));
}

function assignOpaque(run: Interpreter, name: string): void {
  run.recorder.locals.add(name);
  run.assign(name, OPAQUE);
}

function runChildren(run: Interpreter, tag: CustomTag): void {
  const partial = tag.partialScope?.();
  const followPartials = run.options.partials !== false;
  const loaded = run.load({ tag, partial: partial?.name, followPartials });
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
  if (!partial)
    return run.scope.withFrame(frame, () => runInAnyOrder(run, tag, templates, READS in tag));
  const body: Body = (inner) => runInAnyOrder(inner, templates, templates, true);
  if (partial.isolated) run.calls.isolated(templates, 'custom', frame, body);
  else run.scope.withFrame(frame, () => run.calls.shared(templates, 'custom', body));
}

/**
 * Nothing says which of its children a tag runs, or how often: they may be several branches in one
 * list. A partial, at least, runs from its start.
 */
function runInAnyOrder(
  run: Interpreter,
  site: object,
  children: Template[],
  isOneBody: boolean,
): void {
  const { scope } = run;
  tolerateInterrupts(run, () => {
    const { interrupts } = scope;
    const turn = (): void =>
      scope.with('weak', scope.weak || !isOneBody, () =>
        scope.with('interrupts', interrupts, () => run.execute(children)),
      );
    new Branches(run)
      .add(() => repeat(run, site, Infinity, turn))
      .orNone()
      .join();
  });
}
