import type { Mistake } from '../rules/shared/Mistake.js';
import type { Range } from '../syntax/Range.js';

/** A mistake, with the rule whose finder found it. */
export type Attributed<T extends Mistake = Mistake> = T & { rule: string };

/** The one thing to say of a statement that is misread. It does not depend on the order of the finders. */
export function chooseMisreading(found: readonly Attributed[]): Attributed | undefined {
  const causes = found.filter(({ isSymptom }) => !isSymptom);
  // What lies inside another mistake is a part of that one.
  const [cause] = causes
    .filter((one) => !causes.some((other) => holds(other, one)))
    .sort(likeliestFirst);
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

function likeliestFirst(a: Mistake, b: Mistake): number {
  return Number(!a.fix) - Number(!b.fix) || a.start - b.start || (a.message < b.message ? -1 : 1);
}
