import type { CycleTag, EchoTag, Output, Template } from 'liquidjs';
import { isBuiltInFilter } from '../../liquidjs/builtIns.js';
import { cycleFields, echoFields } from '../../liquidjs/tagFields.js';
import { filterCalls, isOutputEscape, textOf, type Pipeline } from '../../liquidjs/tokens.js';
import { evaluate, evaluatePipeline } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import type { Interpreter } from '../Interpreter.js';
import type { Span } from '../report/Span.js';
import { join, joinTexts } from '../values/join.js';
import { textsOf } from '../values/texts.js';
import { isExact, ofConstant, SCALAR, values } from '../values/Values.js';
import { write } from './capture.js';

export function html(run: Interpreter, { token }: Template): void {
  if (run.scope.capturing) write(run, ofConstant(textOf(token)));
}

export function raw(run: Interpreter, tag: Template & { render(): string }): void {
  if (run.scope.capturing) write(run, ofConstant(tag.render()));
}

export function output(run: Interpreter, { value }: Output): void {
  print(run, value);
}

export function echo(run: Interpreter, tag: EchoTag): void {
  const { value } = echoFields(tag);
  if (value) print(run, value);
}

export function cycle(run: Interpreter, tag: CycleTag): void {
  const { group, candidates } = cycleFields(tag);
  run.needs.use(evaluate(run, group), 'text');
  const branches = new Branches(run);
  for (const candidate of candidates) branches.add(() => print(run, candidate));
  // A falsy candidate, or a group shared with a longer cycle, prints nothing.
  branches.orNone().join();
}

function print(run: Interpreter, pipeline: Pipeline): void {
  const { recorder, scope, liquid } = run;
  const { outputEscape, keepOutputType } = liquid.options;
  const printed = evaluatePipeline(run, pipeline, 'value', scope.capturing);
  const asText = !keepOutputType && (!outputEscape || isBuiltInFilter('escape', outputEscape));
  run.needs.use(printed, asText ? 'text' : 'anything');

  const [first, last] = endsOf(pipeline);
  const site = recorder.output(pipeline, first, last, scope.capturing);
  if (site.printed.paths.length < 256) site.printed = join(site.printed, printed);
  const texts = textsOf(printed);
  if (scope.capturing) {
    const captured = texts.map((text) => (text.output ? text : { ...text, output: site }));
    const piece = outputEscape ? SCALAR : printed;
    write(run, isExact(piece) ? piece : values({ scalar: true, texts: captured }));
    return;
  }
  // Captured text counts against the output that wrote it, where escaping belongs.
  for (const text of texts) {
    const origin = text.output ?? site;
    origin.texts = joinTexts(origin.texts, [text]);
  }
}

function endsOf(pipeline: Pipeline): [Span, Span] {
  const { postfix } = pipeline.initial;
  let first = postfix[0] as Span;
  let last = first;
  for (const token of postfix) {
    if (token.begin < first.begin) first = token;
    if (token.end > last.end) last = token;
  }
  for (const { token } of filterCalls(pipeline)) if (!isOutputEscape(token)) last = token;
  return [first, last];
}
