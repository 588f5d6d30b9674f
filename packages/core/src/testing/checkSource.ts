import { Liquid } from 'liquidjs';
import { PipetteError } from '../diagnostics/PipetteError.js';
import type { DataSource } from '../kinds/DataSource.js';
import { render } from '../render/compile.js';
import { partsOf } from '../render/fetchData.js';
import { requireData } from '../selection/requireData.js';
import { probesFor, SOURCE_RULES, type Probe, type SourceRule } from './probes.js';

export interface SourceReport {
  /** Absent if every template printed the same. */
  failure?: SourceFailure;
  /** How many templates were rendered. */
  templates: number;
  /** The rules that this data has no case for, such as `identity` where no object is shared. */
  untried: string[];
}

export interface SourceFailure {
  rule: string;
  /** The rule, the template and both outputs, ready to print. */
  message: string;
  template: string;
  partials: Record<string, string>;
  /** What LiquidJS prints from all of the data. */
  expected: string;
  /** What is printed from the source. It is absent if there is an `error`. */
  actual?: string;
  error?: unknown;
}

const TIMEOUT_MS = 10_000;
/** Much data is no fault of the source. */
const LIMITS = { renderMs: 600_000, outputLength: 500_000_000 };

/**
 * Tries the rules for a source with templates that it makes from the data, and reports the smallest
 * one that prints something else from the source.
 * @param data All that the source could give, with one object for each row.
 */
export async function checkSource(source: DataSource, data: object): Promise<SourceReport> {
  const probes = probesFor(requireData(data));
  if (!probes.length)
    throw PipetteError.environment(
      'usage',
      'The data is empty. Give all that the source could give, by the names that templates use.',
    );
  const patient = withTimeout(partsOf({ source: source ?? {} }).source as DataSource);
  const tried = new Set<SourceRule>();
  let templates = 0;
  for (const probe of probes) {
    const { rule, template, partials = {}, shape } = probe;
    const liquid = new Liquid({ templates: partials });
    // LiquidJS cannot write a cycle or a BigInt as JSON.
    const expected = (await liquid.parseAndRender(template, data).catch(() => undefined)) as
      string | undefined;
    if (expected === undefined) continue;
    const outcome: Outcome = await render(template, {
      liquid,
      source: patient,
      limits: LIMITS,
      shape,
      completeShape: !!shape,
    }).then(
      ({ output }) => ({ actual: output }),
      (error: unknown) => ({ error }),
    );
    templates++;
    if (rule === 'anything' && outcome.actual === undefined) continue;
    tried.add(rule);
    if (outcome.actual === expected) continue;
    const message = describe(probe, expected, outcome);
    const failure = { rule, message, template, partials, expected, ...outcome };
    return { failure, templates, untried: rulesBeside(probes.map((one) => one.rule)) };
  }
  return { templates, untried: rulesBeside([...tried]) };
}

type Outcome = Pick<SourceFailure, 'actual' | 'error'>;

function rulesBeside(tried: readonly string[]): string[] {
  return Object.keys(SOURCE_RULES).filter((rule) => !tried.includes(rule));
}

function withTimeout(source: DataSource): DataSource {
  return {
    async fetch(selection, context) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const late = new Promise<never>((_, reject) => {
        const error = new Error(`The source gave no answer in ${TIMEOUT_MS / 1000} seconds.`);
        timer = setTimeout(() => reject(error), TIMEOUT_MS);
      });
      try {
        return await Promise.race([source.fetch(selection, context), late]);
      } finally {
        clearTimeout(timer);
      }
    },
  };
}

function describe(probe: Probe, expected: string, { actual, error }: Outcome): string {
  const { rule, template, partials = {}, shape } = probe;
  let differs = 0;
  while (actual !== undefined && actual[differs] === expected[differs]) differs++;
  const [start, end] = [Math.max(0, differs - 60), differs + 60];
  const near = (text: string): string =>
    `${start ? '…' : ''}${JSON.stringify(text.slice(start, end))}${text.length > end ? '…' : ''}`;
  return [
    `The source breaks the rule "${rule}". ${SOURCE_RULES[rule]}`,
    `Template: ${template}${shape ? ' (with a complete shape)' : ''}`,
    // That of a gap reads all that there is.
    ...(rule === 'anything' ? [] : Object.entries(partials)).map(
      ([name, text]) => `Partial "${name}": ${text}`,
    ),
    `From all of the data: ${near(expected)}`,
    `From the source: ${actual === undefined ? String(error) : near(actual)}`,
  ].join('\n');
}
