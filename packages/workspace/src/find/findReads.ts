import type { DataPath, Location, NeededPath, Use } from '@liquid-pipette/core';
import { isInside, wholeNeedsOf, type Document } from '@liquid-pipette/core/internal';
import { isConnect } from '../config/kinds.js';
import { slotAt, type Slot } from '../templates/slots.js';
import { followPath } from './followPath.js';
import { NameFit } from './NameFit.js';
import type { Sought } from './Sought.js';

export interface Read {
  path: string;
  location: Location;
  /** How it reads the data without naming it. */
  by?: 'computed-key' | 'whole' | 'unknown';
}

export interface Reads {
  reads: Read[];
  /** The places of which it cannot be known. */
  mayRead: Read[];
}

/** A template with its partials, or a name or a condition in a config. */
export interface Searched {
  document: Document;
  /** Where a location of the analysis is written. */
  place?(location: Location): Location;
}

interface Site extends DataPath {
  location: Location;
  /** Only of a need for all of a value. */
  uses: readonly Use[];
  of: Searched;
}

const LOCALE = /^(?:global|[a-z]{2,3}[_-][A-Z]\w+)$/;

export function findReads(searched: readonly Searched[], soughts: readonly Sought[]): Reads {
  const sites = searched.flatMap(sitesOf);
  const found: Reads = { reads: [], mayRead: [] };
  for (const sought of soughts) {
    const slots = slotsOf(sought, sites);
    for (const site of sites) {
      const { list, by } = judge(site, sought, slots) ?? {};
      if (!list) continue;
      const location = site.of.place?.(site.location) ?? site.location;
      found[list].push({ path: site.path, location, ...(by && { by }) });
    }
  }
  const reads = innermost(found.reads);
  const isSure = ({ location }: Read): boolean =>
    reads.some((read) => isInside(read.location, location));
  return { reads, mayRead: innermost(found.mayRead).filter((one) => !isSure(one)) };
}

/** A need has what no variable names: all of a value, or what a filter takes from it. */
function sitesOf(of: Searched): Site[] {
  const { analysis } = of.document;
  const sitesAt = ({ path, steps, locations }: NeededPath, uses: Site['uses']): Site[] =>
    locations.map((location) => ({ path, steps, location, uses, of }));
  return [
    ...analysis.references.flatMap(({ resolved, location }) =>
      resolved.map(({ path, steps }) => ({ path, steps, location, uses: [], of })),
    ),
    ...analysis.needs.flatMap((need) => sitesAt(need, [])),
    ...wholeNeedsOf(analysis).flatMap((need) => sitesAt(need, need.uses)),
  ];
}

function judge(
  { steps, uses, of: { document } }: Site,
  sought: Sought,
  slots: ReadonlySet<Slot>,
): { list: keyof Reads; by?: Read['by'] } | undefined {
  const { keys, isRooted } = sought;
  const fit = new NameFit(String(keys[0]), isConnect(document.kind) ? slots : undefined);
  const progress = followPath(steps, sought, (at) =>
    document.shapes.at({ steps: steps.slice(0, at) }).some((shape) => fit.isKeyOf(shape)),
  );
  const isSure = progress.get(keys.length);
  if (isSure) return { list: 'reads' };
  if (isSure === false) return { list: 'mayRead', by: 'computed-key' };

  if (!progress.size) return undefined;
  if (uses.includes('anything')) return { list: 'mayRead', by: 'unknown' };
  if (!uses.includes('whole')) return undefined;
  const hasBegun = isRooted || progress.size > 1;
  if (!hasBegun && !fit.isWithin(document.shapes.at({ steps }))) return undefined;
  const holdsIt = isRooted && [...progress.values()].includes(true);
  return { list: holdsIt ? 'reads' : 'mayRead', by: 'whole' };
}

/** What a name is in Connect's model, going by the templates that name it, or else by its look. */
function slotsOf({ keys }: Sought, sites: readonly Site[]): Set<Slot> {
  const [name] = keys;
  const named = sites.flatMap(({ steps }) =>
    steps.flatMap((step, at) => (step === name ? slotAt(steps, at) : [])),
  );
  if (named.length) return new Set(named);
  return new Set(LOCALE.test(String(name)) ? ['locale'] : ['attribute', 'tag']);
}

/** In the order of the files. A statement is left out where a variable in it says the same. */
function innermost(reads: readonly Read[]): Read[] {
  const sorted = reads.toSorted(
    ({ location: a, path: one }, { location: b, path: other }) =>
      compare(a.file ?? '', b.file ?? '') ||
      a.start - b.start ||
      b.end - a.end ||
      compare(one, other),
  );
  const kept: Read[] = [];
  for (const read of sorted) {
    const isAround = (last: Read | undefined): boolean =>
      !!last &&
      isInside(read.location, last.location) &&
      (last.path === read.path || !isInside(last.location, read.location));
    while (isAround(kept.at(-1))) kept.pop();
    kept.push(read);
  }
  return kept;
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
