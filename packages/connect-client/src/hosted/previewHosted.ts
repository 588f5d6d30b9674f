import { check, compile, selectPaths, mergeSelections } from '@liquid-pipette/core';
import type { CompileOptions, Diagnostic, Finding, Kind, Location } from '@liquid-pipette/core';
import type { Printed, Rendered, RenderInput } from '@liquid-pipette/core';
import { isObject } from '../objects.js';
import { Link } from '../values/Link.js';
import { hostedView } from './hostedView.js';
import { blindSpotOf } from './limits.js';
import { Queried } from './Queried.js';

const EXPLAINS = /^(?:hosted-|object-output|unescaped-output)/;
const NOT_PREVIEWED = /^hosted-(?:contains|dot-filter|unsupported)/;

/**
 * What hosted Connect would print, going by its published limits. The warnings say where that
 * differs from the full render, and why.
 */
export async function previewHosted(
  template: string,
  options: CompileOptions & RenderInput & { kind: Kind },
): Promise<Rendered> {
  const { kind } = options;
  const complete = await compile(template, { ...options, trace: true });
  const { analysis } = complete;

  // Connect also fetches paths that are mentioned and never read, and `json` shows those.
  const seen = analysis.references.filter((reference) => !blindSpotOf(reference));
  const mentioned = selectPaths(
    seen.flatMap(({ resolved }) => resolved.map(({ steps }) => ({ steps, use: 'presence' }))),
  );
  const fetchWarnings: Diagnostic[] = [];
  const warn = (diagnostic: Omit<Diagnostic, 'severity'>): void =>
    void fetchWarnings.push({ ...diagnostic, severity: 'warning' });
  const data =
    'source' in options
      ? await options.source.fetch(mergeSelections(complete.selection, mentioned), {
          warn,
          analysis,
        })
      : options.data;
  const full = await complete.render({ source: { fetch: () => data } });

  const hostedKind: Kind = {
    ...kind,
    builtInFilters: { ...kind.builtInFilters, json },
    prepare: undefined,
    warnOfBlanks: false,
    finish: (printed) => kind.finish?.(printed, () => undefined) ?? printed.text,
  };
  const limited = await compile(template, {
    ...options,
    kind: hostedKind,
    escape: 'none',
    trace: true,
  });
  const view = { ...(hostedView(data, [Queried.of(analysis)]) as object) };
  const hosted = await limited.render({ source: { fetch: () => view } });

  const findings = check(template, { ...options, severities: undefined }).filter(({ rule }) =>
    EXPLAINS.test(rule),
  );
  const differences =
    full.output === hosted.output ? [] : explain(full.trace, hosted.trace, findings);
  const unknown = findings
    .filter(({ rule }) => NOT_PREVIEWED.test(rule))
    .map(({ rule, message, location }): Diagnostic => ({
      rule,
      severity: 'warning',
      location,
      message: `The preview runs this, but Connect may not. ${message}`,
    }));
  return {
    output: hosted.output,
    warnings: [...fetchWarnings, ...full.warnings, ...differences, ...unknown],
  };
}

/** The vendor shows a list of objects coming out as JavaScript prints one. */
function json(builtIn: (...operands: unknown[]) => unknown, operands: unknown[]): unknown {
  const [input] = operands;
  const isRecord = (item: unknown): boolean =>
    isObject(item) && !(item instanceof Date || item instanceof Link);
  return Array.isArray(input) && input.some(isRecord) ? input.join() : builtIn(...operands);
}

function explain(
  full: Printed | undefined,
  hosted: Printed | undefined,
  findings: Finding[],
): Diagnostic[] {
  const places = new Map<string, { location: Location; full?: string; hosted?: string }>();
  for (const [side, printed] of [
    ['full', full],
    ['hosted', hosted],
  ] as const) {
    for (const { location, texts } of printed?.outputs ?? []) {
      const key = `${location.file}:${location.start}`;
      places.set(key, { location, ...places.get(key), [side]: texts.join('') });
    }
  }
  const differences: Diagnostic[] = [];
  const add = (location: Location | undefined, message: string): void =>
    void differences.push({ rule: 'hosted-difference', severity: 'warning', message, location });
  const unexplained = new Set(findings.filter(({ rule }) => rule === 'hosted-unfetched'));

  for (const { location, full: expected, hosted: actual } of places.values()) {
    const here = findings.filter(
      ({ location: at }) =>
        at.file === location.file && at.start >= location.start && at.end <= location.end,
    );
    const escaping = here.find(({ rule }) => rule === 'unescaped-output');
    const cause = here.find((finding) => finding !== escaping);
    if (cause) unexplained.delete(cause);
    if (actual !== expected) {
      const why = cause
        ? `${cause.message} (${cause.rule})`
        : 'It depends on a value that Connect does not fetch.';
      add(
        location,
        `Hosted Connect prints ${quote(actual)} here, and the full render ${quote(expected)}. ${why}`,
      );
    } else if (escaping && /[&<>"'\\\p{Cc}]/u.test(actual ?? '')) {
      add(
        location,
        `Hosted Connect prints ${quote(actual)} here with no escaping. (unescaped-output)`,
      );
    }
  }
  // What is left is in conditions and loops, which decide what is printed.
  for (const { location, message, rule } of unexplained) add(location, `${message} (${rule})`);
  if (!differences.length)
    add(
      undefined,
      'The output differs from the full render, because hosted Connect escapes nothing or a condition goes the other way.',
    );
  return differences;
}

function quote(text: string | undefined): string {
  if (!text) return 'nothing';
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
