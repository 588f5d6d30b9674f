import type { CycleTag, EchoTag, Output, Template } from 'liquidjs';
import { builtInFilterName } from '../../liquidjs/builtIns.js';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { filterCalls, isOutputEscape, textOf, type Pipeline } from '../../liquidjs/tokens.js';
import { evaluate, evaluatePipeline } from '../expressions/evaluate.js';
import { Branches } from '../flow/Branches.js';
import type { Interpreter } from '../Interpreter.js';
import { filterMayReadContext } from '../mayReadContext.js';
import type { Span } from '../../diagnostics/Span.js';
import { changedText, textsOf } from '../values/texts.js';
import { isExact, ofConstant, SCALAR, values } from '../values/Values.js';
import { write } from './capture.js';
import { joinAtSite } from '../report/Recorder.js';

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
  const { value } = fieldsOf('echo', tag);
  if (value) print(run, value);
}

export function cycle(run: Interpreter, tag: CycleTag): void {
  const { group, candidates } = fieldsOf('cycle', tag);
  run.needs.use(evaluate(run, group), 'text');
  const branches = new Branches(run);
  for (const candidate of candidates) branches.add(() => print(run, candidate));
  // A falsy candidate, or a group shared with a longer cycle, prints nothing.
  branches.orNone().join();
}

function print(run: Interpreter, pipeline: Pipeline): void {
  const { recorder, scope, liquid } = run;
  const { outputEscape, keepOutputType } = liquid.options;
  const printed = evaluatePipeline(
    run,
    pipeline,
    scope.capturing ? 'value' : 'printed',
    scope.capturing,
  );
  const escapesWith = outputEscape && (builtInFilterName(outputEscape) ?? 'custom');
  if (escapesWith === 'custom') customEscape(run);
  const asText = !keepOutputType && (!escapesWith || escapesWith === 'escape');
  run.needs.use(printed, asText ? 'text' : 'anything');

  const [first, last] = endsOf(pipeline);
  const site = recorder.output(pipeline, first, last, scope.capturing);
  site.printed = joinAtSite(site.printed, printed);
  const texts = textsOf(printed);
  if (scope.capturing) {
    for (const text of texts) if (!text.path) recorder.notePrinted(pipeline, text);
    const captured = texts.map((text) =>
      text.output || !text.path ? text : changedText(text, { output: pipeline }),
    );
    const piece = outputEscape ? SCALAR : printed;
    write(run, isExact(piece) ? piece : values({ scalar: true, texts: captured }));
    return;
  }
  // Captured text counts against the output that wrote it, where escaping belongs.
  for (const text of texts) recorder.notePrinted(text.output ?? pipeline, text);
}

/** One gap is enough, though the function runs for every output. */
function customEscape(run: Interpreter): void {
  run.meetCustomCode();
  if (run.needs.hasEverything || !filterMayReadContext(run.liquid.options.outputEscape)) return;
  const why = 'The "outputEscape" function may read the render context';
  run.selectEverything('undeclared-filter', why);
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
