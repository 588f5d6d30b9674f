import type { Document } from '../document/Document.js';
import { offer, type OwnRule } from '../kinds/Rule.js';
import { DEFINITIONS } from '../rules/rules.js';
import { otherLanguageIn } from '../syntax/otherLanguageIn.js';
import type { Finding } from './check.js';
import { suggestedEdit } from './suggestedEdit.js';

const HOLDS_FIXES = new Map(DEFINITIONS.map(({ name, holdsFixes }) => [name, holdsFixes]));

/** The findings of text that LiquidJS misreads, unless all of them may be harmless. */
export function misreadingsAmong(findings: readonly Finding[]): Finding[] {
  const misreadings = findings.filter(({ rule }) => HOLDS_FIXES.get(rule));
  const isBroken = misreadings.some(
    ({ rule, severity, fix }) =>
      !!fix || severity === 'error' || HOLDS_FIXES.get(rule) === 'always',
  );
  return isBroken ? misreadings : [];
}

/** A finding with its "Did you mean" as an edit of the file that it is in. */
export function withSuggestion(finding: Finding, document: Document): Finding {
  if (finding.fix ?? finding.suggestion) return finding;
  const edit = suggestedEdit(document.textOf(finding.location.file), finding);
  return edit ? { ...finding, suggestion: [edit] } : finding;
}

/** Takes out the edits of partials, and makes a suggestion of each fix that the whole file puts in doubt. */
export function settleEdits(
  findings: readonly Finding[],
  rules: readonly OwnRule[],
  document: Document,
): Finding[] {
  const { own, kind, source } = document;
  const placed = new Set(rules.filter(editsWhereFound).map(({ name }) => name));
  // It may be right for another engine, and half a translation is right for none.
  const isForeign =
    kind.name === 'liquid' &&
    findings.some(({ fix }) => fix) &&
    !!otherLanguageIn(own.outline.statements, own.liquid.tags)?.isCertain;
  return findings.map((finding) => {
    const { rule, location, fix, suggestion } = finding;
    if (!fix && !suggestion) return finding;
    if (location.file !== source.file)
      return { ...finding, ...offer(placed.has(rule) ? undefined : fix, true) };
    const isInDoubt = isForeign || (placed.has(rule) && document.lacksCallers);
    return fix && isInDoubt ? { ...finding, ...offer(fix, false) } : finding;
  });
}

export function editsWhereFound({ dependsOnCallers, fixesCaller }: OwnRule): boolean {
  return !!dependsOnCallers && !fixesCaller;
}
