import type { Location, Problem } from '@liquid-pipette/core';
import { documentOf, type OwnRule } from '@liquid-pipette/core/internal';
import { findUnfetched, type Unfetched } from '../hosted/findUnfetched.js';
import { pathUses } from '../hosted/pathUses.js';
import { Queried } from '../hosted/Queried.js';
import type { Knowledge } from './Knowledge.js';
import { PrefetchBlock } from './PrefetchBlock.js';

const MAX_PLACES = 5;

export const hostedUnfetched = ({ definitions }: Knowledge): OwnRule => ({
  name: 'hosted-unfetched',
  about: 'A value is used only where hosted Connect does not look, so it is blank there.',
  severity: 'error',
  dependsOnCallers: true,
  fixesCaller: true,
  *check(context): Iterable<Problem> {
    const document = documentOf(context);
    const uses = pathUses(document, definitions);
    const live = new Set(document.liveReferences);
    const liveUses = uses.filter(({ reference }) => live.has(reference));
    const block = new PrefetchBlock(context);

    for (const unfetched of findUnfetched(liveUses, Queried.of(uses), definitions)) {
      const { first, paths, isFixable } = unfetched;
      // If Connect sees any one use of a path after all, it has it for the others.
      const isCertain = paths.some((path) => path.uses.every(({ spot }) => !spot?.assumed));
      yield {
        message: describe(unfetched),
        location: first.reference.location,
        severity: isCertain && isFixable ? 'error' : 'warning',
        fix: isFixable ? paths.flatMap(({ steps }) => block.add(steps)) : undefined,
      };
    }
    // A doubt about one of these names is reported where the template uses it.
    for (const location of block.repeatedPaths())
      yield { message: 'This only repeats a path.', location, explainsOthers: true, silent: true };
  },
});

function describe(unfetched: Unfetched): string {
  const { paths, isFixable } = unfetched;
  const texts = paths.map(({ text }) => text);
  const subject = listOf(texts, texts.length > 2 ? 1 : 2, ' paths');
  const isOne = texts.length === 1;
  const advice = isFixable
    ? `Assign ${isOne ? 'it' : 'each'} to any name at the top of the template.`
    : 'Which value it is depends on the data, so there is no automatic fix. Assign each value that it can be at the top of the template.';
  const places = otherPlaces(unfetched);
  const also = places && ` ${isOne ? 'It is' : 'They are'} also used at ${places}.`;
  return `Hosted Connect will not fetch ${subject}, because ${reason(unfetched)}.${also} ${advice}`;
}

function reason({ first, paths, uses }: Unfetched): string {
  const { through, reference } = first;
  if (through) {
    const name = through.name ?? String(reference.segments[0]);
    const place = through.name ? `, at ${placeOf(through.location, reference.location)}` : '';
    return `it does not see that "${name}" is assigned inside ${through.spot.where}${place}`;
  }
  const written = uses.filter((use) => !use.through);
  const spots = [...new Set(written.flatMap(({ spot }) => spot?.where ?? []))];
  const isAssigned = written.length < uses.length && reference.role === 'alias';
  const verb = `${paths.length > 1 ? 'they are' : 'it is'} ${isAssigned ? 'assigned' : 'used'}`;
  return `${verb} only inside ${listOf(spots, spots.length)}`;
}

function otherPlaces({ first, uses }: Unfetched): string {
  const others = new Set(uses.map(({ reference }) => reference));
  others.delete(first.reference);
  const places = [...others]
    .map(({ location }) => location)
    .sort((a, b) => (a.file ?? '').localeCompare(b.file ?? '') || a.start - b.start)
    .map((location) => placeOf(location, first.reference.location));
  return listOf([...new Set(places)], MAX_PLACES);
}

/** A place as one would name it from another. */
function placeOf({ file, line, column }: Location, from: Location): string {
  if (file !== from.file) return `line ${line} of ${file ?? 'the template'}`;
  return line === from.line ? `line ${line} (column ${column})` : `line ${line}`;
}

function listOf(items: readonly string[], most: number, noun = ''): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more${noun}`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}
