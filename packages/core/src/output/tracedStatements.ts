import { Value, type Context, type Tag, type Template, type Token } from 'liquidjs';
import { isLoop } from '../language/tags.js';
import { builtInName, stockName } from '../liquidjs/builtIns.js';
import { innermostScope } from '../liquidjs/context.js';
import { withArguments, withBodyListener, withoutOutputEscape } from '../liquidjs/copies.js';
import { fieldsOf } from '../liquidjs/tagFields.js';
import { WRITES_DATA } from '../liquidjs/tagSymbols.js';
import { isPipeline, isPropertyAccess } from '../liquidjs/tokens.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { getOrCreate, isObject, ownValue } from '../objects.js';
import { andThen, type Task } from '../tasks/Task.js';
import type { Operand } from './marks/Marks.js';
import type { PieceEmitter } from './PieceEmitter.js';
import { isOperand, type Reader } from './Reader.js';
import { readerOf, TracedValue, type Evaluation, type ValueSettings } from './TracedValue.js';
import type { Lack } from './StandIns.js';
import { outputNoter } from './traces.js';
import type { Tracing } from './Tracing.js';

export type TracedStatement = (context: Context, emitter: PieceEmitter) => unknown;

export interface TraceSettings extends ValueSettings {
  /** There is a format to escape for, so values need their marks. */
  keepsMarks: boolean;
  /** Something will ask what each output printed, and not only which lacked a value. */
  listsOutputs: boolean;
}

type Maker = (tag: Tag & Template, settings: TraceSettings) => TracedStatement;

/** The tags that pass a value on, and so must pass on its marks. */
const MARKING: Readonly<Record<string, Maker>> = {
  assign,
  capture,
  cycle,
  for: loop,
  tablerow: loop,
  include: partial,
  render: partial,
  layout: partial,
};

/** Those through which what was made of a missing value is followed. */
const PASS_BLANKS = new Set(['assign', 'include', 'render']);

/** How to render a node other than text, so that its output can be told apart. */
export function tracedStatement(node: Template, settings: TraceSettings): TracedStatement {
  const name = stockName(node);
  const tag = node as Tag & Template;
  if (name === 'output' || name === 'echo') return output(tag, settings, name === 'echo');
  if (!name) return custom(tag, WRITES_DATA in tag || builtInName(tag) === 'output');
  const { keepsMarks, blanks } = settings;
  const isFollowed =
    keepsMarks || (blanks && (PASS_BLANKS.has(name) || (blanks.strict && isLoop(name))));
  const maker = isFollowed ? ownValue(MARKING, name) : undefined;
  return maker?.(tag, settings) ?? ((context, emitter) => renderTag(tag, context, emitter));
}

function renderTag(tag: Template, context: Context, emitter: PieceEmitter): unknown {
  emitter.origin = tag.token;
  return tag.render(context, emitter);
}

function output(node: Template, settings: TraceSettings, isEcho: boolean): TracedStatement {
  const { token } = node;
  const { value } = fieldsOf('echo', node);
  if (!value) return () => undefined;
  const traced = new TracedValue(value, settings, isEcho ? token : undefined);
  const note = outputNoter(token, value, settings);
  const print = (result: Evaluation, emitter: PieceEmitter): unknown => {
    const missing = emitter.tracing.standIns.take();
    if (isObject(result.value)) return printObject(result, emitter, missing);
    return note(emitter.tracing.traces, result.start, emitter.print(result, token), missing);
  };
  // A Drop's value may be a promise.
  const printObject = (result: Evaluation, emitter: PieceEmitter, missing?: Lack): unknown =>
    andThen(unwrapDrop(result.value), (value) => {
      const text = emitter.print({ value, marked: undefined }, token);
      note(emitter.tracing.traces, result.start, text, missing);
    });
  const printLater = (pending: Task<Evaluation>, emitter: PieceEmitter): unknown =>
    andThen(pending, (ready: Evaluation) => print(ready, emitter));
  return (context, emitter) => {
    const result = traced.evaluate(context, emitter.tracing, false);
    return isOperand(result) ? print(result, emitter) : printLater(result, emitter);
  };
}

function assign(tag: Template, settings: TraceSettings): TracedStatement {
  const { identifier, value } = fieldsOf('assign', tag);
  const traced = new TracedValue(value, settings, undefined, identifier.content);
  return (context, { tracing }) =>
    andThen(traced.evaluate(context, tracing, context.opts.lenientIf), (result) => {
      const scope = context.bottom() as Record<string, unknown>;
      scope[identifier.content] = result.value;
      tracing.marks.bind(scope, identifier.content, result.marked);
      tracing.standIns.bind(scope, identifier.content, result.value, tracing.standIns.take());
    });
}

function capture(tag: Template): TracedStatement {
  const { variable } = fieldsOf('capture', tag);
  return function* (context, emitter): Task<void> {
    const { tracing } = emitter;
    const renderCount = tracing.renders.length;
    yield tag.render(context, emitter);
    tracing.marks.bind(context.bottom(), variable, tracing.takeRenders(renderCount).at(-1));
  };
}

function cycle(tag: Tag & Template, settings: TraceSettings): TracedStatement {
  const candidates = new Map<Token, TracedValue>();
  const unescaped = withoutOutputEscape(tag);
  return function* (context, emitter): Task<void> {
    let chosen: Operand | undefined;
    const copy = withArguments(unescaped, (token) => () => {
      if (!isPipeline(token)) return undefined;
      const create = (): TracedValue =>
        new TracedValue(new Value(token, tag.liquid), settings, tag.token);
      const result = getOrCreate(candidates, token, create).evaluate(
        context,
        emitter.tracing,
        false,
      );
      return andThen(result, (ready) => {
        chosen = ready;
        return ready.value;
      });
    });
    const value: unknown = yield copy.render(context, emitter);
    emitter.tracing.standIns.take();
    if (value) emitter.print({ value, marked: chosen?.marked }, tag.token);
  };
}

/** The arguments of one run of a tag. */
interface Given {
  byName: Map<string, Operand>;
  /** What follows `in`, `with` or `for`. */
  unnamed: Operand[];
  /** For each that was made of a missing value, that value. */
  missing?: Map<string, Lack>;
}

/** Renders a tag, and calls `bind` before each body with the arguments that it has evaluated. */
function binding(
  tag: Tag & Template,
  settings: TraceSettings,
  bind: (given: Given, tracing: Tracing, body: Template[], context: Context) => void,
): TracedStatement {
  const readers = new Map<Token, Reader>();
  return (context, emitter) => {
    const { tracing } = emitter;
    const given: Given = { byName: new Map(), unnamed: [] };
    const listening = withBodyListener(tag, (body, inner) => bind(given, tracing, body, inner));
    const copy = withArguments(listening, (token, name) => (outer, lenient) => {
      const reader = getOrCreate(readers, token, () => readerOf(token, settings));
      return andThen(reader(outer, tracing, lenient), (operand) => {
        const missing = tracing.standIns.take();
        if (missing && name !== undefined) (given.missing ??= new Map()).set(name, missing);
        if (name === undefined) given.unnamed.push(operand);
        else given.byName.set(name, operand);
        return operand.value;
      });
    });
    return renderTag(copy, context, emitter);
  };
}

function loop(tag: Tag & Template, settings: TraceSettings): TracedStatement {
  const { variable, collection, templates } = fieldsOf('for', tag);
  const isPath = isPropertyAccess(collection) && !collection.variable;
  const marking = binding(tag, settings, ({ unnamed: [list] }, tracing, body, context) => {
    const { marks } = tracing;
    if (typeof list?.value === 'number') (tracing.loopsOverNumbers ??= new Set()).add(collection);
    if (!list || body !== templates) return;
    const scope = innermostScope(context);
    marks.bind(scope, variable, marks.ofItem(list, scope[variable]));
  });
  // Most loops are over data, in a render that holds no markup.
  return (context, emitter) =>
    isPath && emitter.tracing.marks.isEmpty && !settings.blanks?.strict
      ? renderTag(tag, context, emitter)
      : marking(context, emitter);
}

function partial(tag: Tag & Template, settings: TraceSettings): TracedStatement {
  const { file, templates: ownBody } = fieldsOf('layout', tag);
  const isJekyll = builtInName(tag) === 'include' && tag.liquid.options.jekyllInclude;
  const following = binding(
    tag,
    settings,
    ({ byName, unnamed, missing }, { marks, standIns }, body, context) => {
      if (body === file || body === ownBody) return;
      for (const [name, token] of missing ?? [])
        standIns.bind(context.bottom(), name, byName.get(name)?.value, token);
      const innermost = innermostScope(context);
      const scope = isJekyll ? innermost['include'] : innermost;
      if (!isObject(scope)) return;
      for (const [name, value] of Object.entries(scope)) {
        const named = byName.get(name);
        const sources = named && named.value === value ? [named] : unnamed;
        const marked = sources.map((source) => marks.ofItem(source, value)).find(Boolean);
        // On a later turn of `render … for`, the scope also holds what the partial has assigned.
        if (named ?? marked) marks.bind(scope, name, marked);
      }
    },
  );
  return (context, emitter) =>
    settings.keepsMarks || !emitter.tracing.standIns.isEmpty
      ? following(context, emitter)
      : renderTag(tag, context, emitter);
}

function custom(tag: Template, writesData: boolean): TracedStatement {
  return function* (context, emitter): Task<void> {
    const { tracing, firstRender } = emitter;
    const { tagEmitter } = tracing;
    tracing.tagEmitter = emitter;
    emitter.firstRender = tracing.renders.length;
    const print = (value: unknown): string =>
      emitter.print({ value, marked: undefined }, tag.token);
    const target = builtInName(tag) === 'output' ? { write: print, buffer: '' } : emitter;
    emitter.origin = tag.token;
    const value: unknown = yield tag.render(context, target);
    emitter.origin = tag.token;
    if (value && writesData) print(value);
    else if (value) emitter.write(value);
    tracing.takeRenders(emitter.firstRender);
    emitter.firstRender = firstRender;
    tracing.tagEmitter = tagEmitter;
  };
}
