import type { Diagnostic, Finding, Location, Printed } from '@liquid-pipette/core';
import { LocationIndex, shorten } from '@liquid-pipette/core/internal';
import type { Cause } from './compileBoth.js';
import { keyOf } from './keyOf.js';

/** A warning for each output that hosted Connect prints otherwise, with the finding that says why. */
export function explainDifferences(
  full: Printed | undefined,
  hosted: Printed | undefined,
  causes: readonly Cause[],
): Diagnostic[] {
  const places = new Map<string, { location: Location; full?: string; hosted?: string }>();
  for (const [side, printed] of [
    ['full', full],
    ['hosted', hosted],
  ] as const) {
    for (const { location, texts } of printed?.outputs ?? []) {
      const key = keyOf(location);
      places.set(key, { location, ...places.get(key), [side]: texts.join('') });
    }
  }
  const differences: Diagnostic[] = [];
  const add = (location: Location | undefined, message: string): void =>
    void differences.push({ rule: 'hosted-difference', severity: 'warning', message, location });
  const findings = causes.map(({ finding }) => finding);
  const unexplained = new Set(findings.filter(({ rule }) => rule === 'hosted-unfetched'));
  const statements = [...places.values()].map(({ location }) => location);
  const findingsIn = findingsByStatement(statements, causes);

  for (const { location, full: expected, hosted: actual } of places.values()) {
    const here = findingsIn.get(keyOf(location)) ?? [];
    const escaping = here.find(({ rule }) => rule === 'unescaped-output');
    const cause = here.find((finding) => finding !== escaping);
    if (cause) unexplained.delete(cause);
    if (actual !== expected) {
      const why = cause
        ? withRule(cause)
        : 'This depends on a value that hosted Connect does not fetch.';
      add(
        location,
        `Hosted Connect prints ${quote(actual)} here, where Pipette prints ${quote(expected)}. ${why}`,
      );
    } else if (escaping && /[&<"',;\\\p{Cc}]/u.test(actual ?? '')) {
      add(
        location,
        `Hosted Connect prints ${quote(actual)} here with no escaping, which can break the file. ${seeRule(escaping)}`,
      );
    }
  }
  // What is left is in conditions and loops, which decide what is printed.
  for (const finding of unexplained) add(finding.location, withRule(finding));
  if (!differences.length)
    add(
      undefined,
      'Hosted Connect prints something other than Pipette does, because it escapes nothing or a condition has another result there. Compare the output with and without --hosted.',
    );
  return differences;
}

function findingsByStatement(
  statements: readonly Location[],
  causes: readonly Cause[],
): Map<string, Finding[]> {
  // An unfetched path is the likelier cause, so it comes first.
  const rankOf = ({ rule }: Finding, at: number): number =>
    rule === 'hosted-unfetched' ? -1 - at : at;
  const effects = causes.flatMap(({ finding, places }, at) =>
    places.map((place) => ({ finding, place, rank: rankOf(finding, at) })),
  );
  const index = new LocationIndex(effects, ({ place }) => place);
  return new Map(
    statements.map((statement) => [
      keyOf(statement),
      index
        .startingIn(statement.file, statement)
        .toSorted((a, b) => a.rank - b.rank)
        .map(({ finding }) => finding),
    ]),
  );
}

function withRule(finding: Finding): string {
  return `${finding.message} ${seeRule(finding)}`;
}

function seeRule({ rule }: Finding): string {
  return `See the rule ${rule}.`;
}

function quote(text: string | undefined): string {
  if (!text) return 'nothing';
  return JSON.stringify(shorten(text, 60));
}
