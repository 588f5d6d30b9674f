import type { Template } from 'liquidjs';
import { cutSelection } from '../../boundary/cutSelection.js';
import { depthError } from '../../boundary/planWithin.js';
import { locateNeed } from '../../boundary/withSelection.js';
import { bodiesOf } from '../../document/readTree.js';
import { describeExcess, type AppliedLimits } from '../../limits/limits.js';
import { builtInName } from '../../liquidjs/builtIns.js';
import { childNeeds } from '../../selection/childNeeds.js';
import { formatPath } from '../../selection/formatPath.js';
import type { Need, Step } from '../../selection/Selection.js';
import type { Document, Problem, RuleDefinition, TemplateFile } from '../RuleDefinition.js';

const KNOWN_RANGE = /^\(\s*(-?\d+)\s*\.\.\s*(-?\d+)\s*\)$/;

export const limit: RuleDefinition = {
  name: 'limit',
  about: 'The template is over a limit of size or depth.',
  severity: 'error',
  *check(document) {
    const { boundary, analysis, source, own } = document;
    if (!boundary?.limits.isUntrusted) return;
    const { view, limits } = boundary;
    if (source.text.length > limits.templateLength) {
      const message = describeExcess('templateLength', limits);
      yield { message, location: source.locate(0), explainsOthers: true };
    }
    const cut = cutSelection(analysis.selection, view, limits);
    for (const { message, location } of depthError(cut, analysis, boundary)?.diagnostics ?? [])
      yield { message, location: location ?? source.locate(0) };
    yield* longLists(analysis.selection.root, [], document, limits);
    yield* longRanges(own, limits);
    yield* deepNesting(own, limits);
  },
};

/** The list may be shorter than the template allows, so this proves nothing. */
function* longLists(
  need: Need,
  steps: Step[],
  document: Document,
  limits: AppliedLimits,
): Iterable<Problem> {
  const location =
    need.items && (need.limit ?? 0) > limits.rows && locateNeed(steps, document.analysis);
  if (location) {
    const message = `This takes up to ${need.limit} items of ${formatPath(steps)}. A render fails if it reads more than ${limits.rows} rows in all.`;
    yield { message, location, severity: 'warning' };
  }
  for (const [step, child] of childNeeds(need))
    yield* longLists(child, [...steps, step], document, limits);
}

function* longRanges(
  { statements, source }: TemplateFile,
  limits: AppliedLimits,
): Iterable<Problem> {
  for (const { type, text, start, end } of statements.flatMap(({ words }) => words)) {
    const [, from, to] = (type === 'range' && KNOWN_RANGE.exec(text)) || [];
    if (Number(to) - Number(from) >= limits.valueLength)
      yield { message: describeExcess('valueLength', limits), location: source.locate(start, end) };
  }
}

function* deepNesting(
  { templates, source }: TemplateFile,
  limits: AppliedLimits,
): Iterable<Problem> {
  let level = templates;
  for (let depth = 0; depth < limits.nesting && level.length; depth++)
    level = level.flatMap(inside);
  const { token } = level.find((node) => inside(node).length) ?? {};
  if (token)
    yield {
      message: describeExcess('nesting', limits),
      location: source.locate(token.begin, token.end),
    };
}

function inside(node: Template): Template[] {
  const name = builtInName(node);
  return name === 'html' || name === 'output' ? [] : bodiesOf(node, name).flat();
}
