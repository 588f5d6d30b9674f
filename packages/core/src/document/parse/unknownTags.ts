import type { Liquid } from 'liquidjs';
import { closeSpelling } from '../../diagnostics/closeSpelling.js';
import type { Problem } from '../../kinds/Rule.js';
import { nameInLiquid } from '../../language/filters.js';
import { INNER_TAGS, TAGS } from '../../language/tags.js';
import type { ParseFailure } from '../../liquidjs/ParseFailure.js';
import { getOrCreate } from '../../objects.js';

interface UnknownTag {
  first: ParseFailure;
  hint: string;
  undeclared: Problem['undeclared'];
}

type TagType = Required<NonNullable<Problem['undeclared']>>['type'];

/** Shopify's. */
const HOLD_NO_LIQUID = ['doc', 'schema', 'javascript', 'stylesheet'];

/** Gathers the uses of each tag that the engine lacks, apart from the ordinary errors. */
export function sortUnknownTags(
  failures: readonly ParseFailure[],
  { tags }: Liquid,
): { unknown: UnknownTag[]; others: ParseFailure[] } {
  const others = failures.filter(({ kind }) => kind !== 'unknown-tag');
  const uses = new Map<string, ParseFailure[]>();
  for (const failure of failures) {
    if (failure.kind === 'unknown-tag') getOrCreate(uses, failure.name, () => []).push(failure);
  }
  const known = uses.size ? [...INNER_TAGS, ...Object.keys(tags)] : [];
  // A tag with its own end tag is no typo for a short name: `form` and `endform` are not `for`.
  const longer = known.filter((name) => name.length > 4);

  const unknown: UnknownTag[] = [];
  for (const [name, all] of uses) {
    const [first] = all;
    const opener = name.startsWith('end') ? name.slice(3) : '';
    const isInner = INNER_TAGS.has(name) || nameInLiquid(TAGS, name) === 'elsif' || !!tags[opener];
    // The end tag of an unknown block is no second finding.
    if (!first || (!isInner && uses.has(opener))) continue;
    const ends = uses.get(`end${name}`)?.length ?? 0;
    const type = typeOf(name, all.length, ends);
    const meant = isInner ? undefined : closeSpelling(name, ends ? longer : known);
    if (isInner || (opener && !meant && type === 'inline')) {
      for (const failure of all) others.push(failure);
      continue;
    }
    const hint = meant ? ` Did you mean "${meant}"?` : howToDeclare(name, type);
    unknown.push({ first, hint, undeclared: { kind: 'tag', name, count: all.length, type } });
  }
  return { unknown, others };
}

function howToDeclare(name: string, type: string): string {
  return ` If your platform has it, add it to the config: "liquid": { "tags": { "${name}": "${type}" } }.`;
}

function typeOf(name: string, uses: number, ends: number): TagType {
  // Declared as `inline`, a tag such as `include_cached` would hide all that its partial reads.
  if (!ends) return name.startsWith('include_') ? 'include' : 'inline';
  if (HOLD_NO_LIQUID.includes(name)) return 'raw';
  return uses > ends ? 'inline-or-block' : 'block';
}
