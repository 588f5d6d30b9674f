import type { Kind, Reference, Step } from '@liquid-pipette/core';
import { extendLiquid, type Language } from '@liquid-pipette/core/internal-syntax';

// All from the vendor's page on syntax limitations, unless marked as assumed.

/** Comments, `raw`, `break` and `continue` hold no reference, and are assumed to work. */
const COVERED_TAGS = 'assign if unless case for comment # raw break continue'.split(' ');

const BY_ARGUMENT_COUNT = [
  `size compact reverse first last uniq sort sort_natural json raw escape escape_once url_encode
   url_decode strip_html newline_to_br capitalize upcase downcase strip lstrip rstrip strip_newlines
   floor ceil round abs`,
  `divided_by round plus minus modulo split times prepend append concat join where at_least
   sort_natural sort truncatewords truncate at_most map default date slice remove remove_first`,
  'truncatewords truncate where replace slice replace_first',
].map((names) => names.split(/\s+/));

/** Liquid, with what the vendor lists as supported. */
export const HOSTED: Language = extendLiquid({
  platform: 'Hosted Connect',
  tags: Object.fromEntries(COVERED_TAGS.map((name) => [name, { listed: [] }])),
  filters: Object.fromEntries(
    BY_ARGUMENT_COUNT.flat().map((name) => [
      name,
      { listed: [0, 1, 2].filter((count) => BY_ARGUMENT_COUNT[count]?.includes(name)) },
    ]),
  ),
});

export function isCovered(tag: string): boolean {
  return !!HOSTED.tags.get(tag)?.listed;
}

export interface BlindSpot {
  where: string;
  /** The vendor's pages do not say so in as many words. */
  assumed: boolean;
}

/**
 * Why Connect does not see this reference when it decides what to fetch, if it does not.
 * @param isCaseTarget It is what a `case` compares, and so no value of an enclosing `when`.
 */
export function blindSpotOf(
  { within, tag, role }: Reference,
  isCaseTarget = false,
): BlindSpot | undefined {
  let assumed: BlindSpot | undefined;
  for (const [at, construct] of within.entries()) {
    const { branch } = construct;
    if (!isCovered(construct.tag)) assumed ??= { where: `"${construct.tag}"`, assumed: true };
    else if (branch !== 'body') {
      const isCondition =
        role === 'test' && at === within.length - 1 && tag === construct.tag && branch !== 'else';
      const where = `${branch === 'when' ? 'a' : 'an'} "${branch}" branch`;
      if (!isCondition || isCaseTarget) return { where, assumed: false };
      assumed ??= { where, assumed: true };
    } else if (construct.tag === 'for') return { where: 'a "for" body', assumed: false };
  }
  return assumed ?? (tag && !isCovered(tag) ? { where: `"${tag}"`, assumed: true } : undefined);
}

/**
 * The vendor's recipe for clips reads an NTP input's `extractionClips` inside a `capture`, and
 * nowhere else. So that list is fetched, though `capture` is not covered.
 */
export function isClipRecipe(reference: Reference, steps: readonly Step[], kind: Kind): boolean {
  const isClips = (input: readonly string[]): boolean =>
    steps[input.length] === 'extractionClips' && input.every((step, at) => steps[at] === step);
  if (!Object.values(kind.analysis?.aliases ?? {}).some(isClips)) return false;
  const within = reference.within.filter(({ tag }) => tag !== 'capture');
  return !blindSpotOf({ ...reference, within });
}
