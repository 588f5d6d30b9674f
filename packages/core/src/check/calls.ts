import type { SourceText } from '../diagnostics/SourceText.js';
import type { Document } from '../document/Document.js';
import { offer, type OwnRule } from '../kinds/Rule.js';
import { getOrCreate } from '../objects.js';
import type { Finding } from './check.js';
import { editsWhereFound, misreadingsAmong } from './settleEdits.js';

/** What one template makes of one of its partials, however often and deeply it calls that. */
export interface Call {
  /** The names that it gives the partial. */
  given: string[];
  /** Those of the rules that depend on callers. Their edits are of the partial. */
  findings: Finding[];
}

const FIRST_NAME = /^[\w$-]+/;

export function callsOf(
  document: Document,
  findings: readonly Finding[],
  rules: readonly OwnRule[],
): Map<string, Call> {
  const { files, flaws, bindings, analysis } = document;
  const calls = new Map<string, Call>();
  for (const { source } of files.slice(1))
    calls.set(source.file ?? '', { given: [], findings: [] });
  // What a broken one reads is not known, so it may be given any name that there is.
  for (const { source } of flaws.length ? document.brokenPartials() : [])
    calls.set(source.file ?? '', { given: bindings.definedNames, findings: [] });

  for (const { location, segments, scope } of calls.size ? analysis.references : []) {
    const { given } = calls.get(location.file ?? '') ?? {};
    const name = String(segments[0]);
    if (given && !given.includes(name) && (scope === 'local' || bindings.isDefined(name)))
      given.push(name);
  }

  const isBroken = misreadingsAmong(findings).length > 0;
  const dependent = new Map(
    rules.flatMap((one) => (one.dependsOnCallers ? [[one.name, one]] : [])),
  );
  for (const finding of findings) {
    const rule = dependent.get(finding.rule);
    const call = calls.get(finding.location.file ?? '');
    if (!rule || !call) continue;
    const edits = editsWhereFound(rule) ? (finding.fix ?? finding.suggestion) : undefined;
    call.findings.push({ ...finding, ...offer(edits, !!finding.fix && !isBroken) });
  }
  return calls;
}

/** What any caller finds in a partial. A fix is safe only if every caller has come to the same one. */
export function mergeCalls(calls: readonly Call[], source: SourceText): Finding[] {
  const given = new Set(calls.flatMap((call) => call.given));
  const byPlace = new Map<string, Finding[]>();
  for (const call of calls) {
    for (const finding of call.findings) {
      const { start, end } = finding.location;
      const [name = ''] = FIRST_NAME.exec(source.text.slice(start, end)) ?? [];
      // It is an argument that this caller leaves out.
      if (given.has(name) && !call.given.includes(name)) continue;
      getOrCreate(byPlace, `${finding.rule} ${start} ${end}`, () => []).push(finding);
    }
  }
  return [...byPlace.values()].map((alike) => {
    const first = (alike.find(({ severity }) => severity === 'error') ?? alike[0]) as Finding;
    const edits = first.fix ?? first.suggestion;
    const isAgreed =
      alike.length === calls.length &&
      alike.every(({ fix }) => JSON.stringify(fix) === JSON.stringify(edits));
    const location = { ...first.location, file: source.file };
    return { ...first, location, ...offer(edits, isAgreed) };
  });
}
