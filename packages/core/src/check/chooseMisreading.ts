import type { Mistake } from '../rules/shared/Mistake.js';
import type { Range } from '../syntax/Range.js';
import type { Statement } from '../syntax/Statement.js';

/** A mistake, with the rule whose finder found it. */
export type Attributed<T extends Mistake = Mistake> = T & { rule: string };

/** The one thing to say of a statement that is misread. It does not depend on the order of the finders. */
export function chooseMisreading(
  found: readonly Attributed[],
  statement: Statement,
): Attributed | undefined {
  const causes = found.filter(({ isSymptom }) => !isSymptom);
  // What lies inside another mistake is a part of that one.
  const outer = causes.filter((one) => !causes.some((other) => holds(other, one)));
  // New code is a guess if what stands beside it is not understood.
  const isCertain = (one: Mistake): boolean =>
    !!one.fix &&
    (one.fix.every(({ text }) => !text) ||
      !outer.some((other) => !other.fix && isBeside(one, other, statement)));
  const cause =
    leftmost(causes.filter(({ hidesValue }) => hidesValue)) ??
    leftmost(outer.filter(isCertain)) ??
    leftmost(outer.filter(({ fix }) => !fix));
  const symptom = found.find(({ isSymptom }) => isSymptom);
  // A mistake in the part that LiquidJS drops does not matter until that part is read.
  return symptom && causes.every(({ start }) => symptom.start < start) ? symptom : cause;
}

function holds(outer: Range, inner: Range): boolean {
  return (
    outer.start <= inner.start &&
    inner.end <= outer.end &&
    outer.end - outer.start > inner.end - inner.start
  );
}

/** They overlap in part, or have only white space between them. */
function isBeside(one: Range, other: Range, { source }: Statement): boolean {
  const isSame = one.start === other.start && one.end === other.end;
  return (
    !isSame && !source.slice(Math.min(one.end, other.end), Math.max(one.start, other.start)).trim()
  );
}

function leftmost(found: readonly Attributed[]): Attributed | undefined {
  return found.toSorted((a, b) => a.start - b.start || (a.message < b.message ? -1 : 1))[0];
}
