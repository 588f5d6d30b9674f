import type { compareHosted } from '@liquid-pipette/connect-client/internal';
import type { Finding, Location } from '@liquid-pipette/core';
import { getOrCreate, isInside } from '@liquid-pipette/core/internal';
import { alignSpans, type Mismatch } from './alignSpans.js';
import type { Difference, MappedOutput, Span } from './types.js';

type Causes = Awaited<ReturnType<typeof compareHosted>>['causes'];
type Explanation = Pick<Difference, 'message' | 'rule' | 'location'>;

interface Effect {
  finding: Finding;
  place: Location;
}

const UNFETCHED = 'hosted-unfetched';
const UNESCAPED = 'unescaped-output';
const NOT_ESCAPED = 'Hosted Connect escapes nothing, so it prints this value just as it is stored.';
const NOT_FETCHED = 'This depends on a value that hosted Connect does not fetch.';
const OTHER_WAY =
  'A condition or a loop has another result in hosted Connect, because it depends on a value that Connect does not fetch.';

/** Each place where the hosted output differs, with the finding that says why. */
export function findDifferences(
  full: MappedOutput,
  hosted: MappedOutput,
  causes: Causes,
): Difference[] {
  const effects = causes.flatMap(({ finding, places }) =>
    places.map((place) => ({ finding, place })),
  );
  const effectsAt = new Map<Location, Effect[]>();
  const effectsIn = (location: Location): Effect[] =>
    getOrCreate(effectsAt, location, () =>
      effects.filter(({ place }) => isInside(place, location)),
    );

  return alignSpans(full, hosted).map((mismatch) => {
    const { full: ours, hosted: theirs } = mismatch;
    const span = (ours.spans[0] ?? theirs.spans[0]) as Span;
    const isOnlyEscaped = span.unescaped === hosted.text.slice(theirs.start, theirs.end);
    const explanation = mismatch.isSameStatement
      ? explainValue(span.location, effectsIn(span.location), isOnlyEscaped)
      : explainBranch(mismatch, span.location, effects);
    return {
      full: { start: ours.start, end: ours.end },
      hosted: { start: theirs.start, end: theirs.end },
      ...explanation,
    };
  });
}

function explainValue(location: Location, effects: Effect[], isOnlyEscaped: boolean): Explanation {
  const findings = effects.map(({ finding }) => finding);
  const ofRule = (name: string): Finding | undefined => findings.find(({ rule }) => rule === name);
  const cause = isOnlyEscaped
    ? ofRule(UNESCAPED)
    : (ofRule(UNFETCHED) ?? findings.find(({ rule }) => rule !== UNESCAPED));
  if (cause) return { message: cause.message, rule: cause.rule, location };
  return { message: isOnlyEscaped ? NOT_ESCAPED : NOT_FETCHED, location };
}

/** The tag that decided lies between the last common text and the first that differs. */
function explainBranch(mismatch: Mismatch, first: Location, effects: Effect[]): Explanation {
  const other = mismatch.hosted.spans[0]?.location;
  const to = other && other.file === first.file ? Math.max(first.start, other.start) : first.start;
  const common = mismatch.after?.location;
  const from = common && common.file === first.file && common.end <= to ? common.end : 0;
  const between = { ...first, start: from, end: to };
  const [cause] = effects
    .filter(({ finding, place }) => finding.rule === UNFETCHED && isInside(place, between))
    .sort((a, b) => (from ? a.place.start - b.place.start : b.place.start - a.place.start));
  if (!cause) return { message: OTHER_WAY, location: first };
  return { message: cause.finding.message, rule: UNFETCHED, location: cause.place };
}
