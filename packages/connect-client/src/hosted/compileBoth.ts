import {
  checkAsync,
  compile,
  mergeSelections,
  selectPaths,
  type CompiledTemplate,
  type CompileOptions,
  type Finding,
  type Kind,
  type Location,
  type RenderInput,
  type Selection,
} from '@liquid-pipette/core';
import { compilePlan, documentOfPlan, isObject, planTemplate } from '@liquid-pipette/core/internal';
import { Link } from '../values/Link.js';
import { findUnfetched, type Unfetched } from './findUnfetched.js';
import { hostedView } from './hostedView.js';
import { keyOf } from './keyOf.js';
import { pathUses } from './pathUses.js';
import { Queried } from './Queried.js';

const EXPLAINS = /^(?:hosted-|object-output|unescaped-output)/;

/** A finding, with all the places where it has an effect. */
export interface Cause {
  finding: Finding;
  places: Location[];
}

export interface Both {
  complete: CompiledTemplate;
  limited: CompiledTemplate;
  /** Enough data for both. */
  selection: Selection;
  /** Those that may explain a difference. */
  findings: Finding[];
  /** The same findings, with their places. */
  causes: Cause[];
  /** What Connect would have of the data. */
  viewOf(data: object): RenderInput;
}

/**
 * A template compiled for the full render, and for Connect's limits.
 * @param checked The findings of a check with the same options, which saves making another.
 */
export async function compileBoth(
  template: string,
  options: CompileOptions & { kind: Kind },
  checked?: readonly Finding[],
): Promise<Both> {
  const { kind, severities = {} } = options;
  const plan = await planTemplate(template, { ...options, trace: true });
  const { analysis } = plan;
  const complete = compilePlan(plan);
  // A filter is bound when it is parsed, so only Connect's own `json` needs a second parse.
  const mayCallJson =
    plan.meetsCustomCode ||
    analysis.gaps.length > 0 ||
    analysis.filters.some(({ name }) => name === 'json');
  const limited = mayCallJson
    ? await compile(template, { ...options, kind: hostedKind(kind), trace: true })
    : compilePlan({ ...plan, kind: hostedKind(kind) });

  const uses = pathUses(documentOfPlan(plan));
  const queried = Queried.of(uses);
  // Connect also fetches paths that are mentioned and never read, and `json` shows those.
  const mentioned = selectPaths(
    uses.filter(({ spot }) => !spot).map(({ steps }) => ({ steps, use: 'presence' })),
  );

  // A rule that is turned off still explains.
  const isAnyOff = Object.keys(severities).some(
    (rule) => severities[rule] === 'off' && EXPLAINS.test(rule),
  );
  const findings =
    checked && !isAnyOff
      ? checked
      : await checkAsync(template, { ...options, severities: undefined });
  const explaining = findings.filter(({ rule }) => EXPLAINS.test(rule));

  return {
    complete,
    limited,
    selection: mergeSelections(complete.selection, mentioned),
    findings: explaining,
    causes: causesOf(explaining, findUnfetched(uses, queried)),
    viewOf: (data) => ({ data: { ...(hostedView(data, [queried]) as object) } }),
  };
}

/** An unfetched path is reported once, and counts in every output that uses it. */
function causesOf(findings: readonly Finding[], unfetched: readonly Unfetched[]): Cause[] {
  const placesAt = new Map(
    unfetched.map(({ first, uses }) => [
      keyOf(first.reference.location),
      uses.map(({ reference }) => reference.location),
    ]),
  );
  return findings.map((finding) => {
    const uses = finding.rule === 'hosted-unfetched' && placesAt.get(keyOf(finding.location));
    return { finding, places: uses || [finding.location] };
  });
}

function hostedKind(kind: Kind): Kind {
  return {
    ...kind,
    builtInFilters: { ...kind.builtInFilters, json },
    prepare: undefined,
    warnOfBlanks: false,
    unescaped: true,
    finish: (printed) => kind.finish?.(printed, () => undefined) ?? printed.text,
  };
}

/** The vendor shows a list of objects coming out as JavaScript prints one. */
function json(builtIn: (...operands: unknown[]) => unknown, operands: unknown[]): unknown {
  const [input] = operands;
  const isRecord = (item: unknown): boolean =>
    isObject(item) && !(item instanceof Date || item instanceof Link);
  return Array.isArray(input) && input.some(isRecord) ? input.join() : builtIn(...operands);
}
