import type { Analysis, NeededPath } from '../Analysis.js';
import type { Details } from '../Details.js';
import type { Needs } from '../Needs.js';
import type { Path } from '../values/Path.js';
import { buildSelection } from './buildSelection.js';
import { describeDetails } from './describeDetails.js';
import { Describer, segmentsAt } from './Describer.js';
import { expandCalls, expandPlaces } from './expandCalls.js';
import type { Recorder, ReferenceSite } from './Recorder.js';
import { globalList, writtenList } from './variableLists.js';

interface Notes {
  recorder: Recorder;
  needs: Needs;
  describe: Describer;
  isRoot(path: Path, name: string): boolean;
  made: Partial<Record<string, unknown>>;
  details?: Details;
}

type Report = Omit<Analysis, 'selection'>;

const MAKERS: { [Field in keyof Report]: (notes: Notes) => Report[Field] } = {
  needs: ({ needs, describe }) => needs.paths.map((path) => describe.need(path)),
  variables: (notes) =>
    writtenList(
      sitesIn(notes)
        .filter(({ scope }) => scope !== 'item')
        .map(segmentsAt),
    ),
  globals: (notes) => globalList(resolvedPaths(sitesIn(notes)).map(notes.describe.path)),
  locals: ({ recorder }) => writtenList([...recorder.locals].map((name) => [name])),
  references: (notes) => sitesIn(notes).map((site) => notes.describe.reference(site)),
  outputs: ({ recorder, describe }) =>
    [...recorder.outputs].map(([key, site]) => describe.output(site, recorder.printed.get(key))),
  filters: ({ recorder, describe }) =>
    [...recorder.filters.values()].map((site) => describe.filter(site)),
  tags: ({ recorder, describe }) => [...recorder.tags.values()].map(describe.usage),
  operators: ({ recorder, describe }) => [...recorder.operators.values()].map(describe.usage),
  ignored: ({ recorder, describe }) => [...recorder.ignored.values()].map(describe.locate),
  gaps: ({ recorder, describe }) =>
    [...recorder.gaps].flatMap(([span, reasons]) =>
      [...reasons].map(([reason, message]) => ({
        reason,
        message,
        location: describe.locate(span),
      })),
    ),
};

const NOTES = Symbol('notes');

// They are own fields, so that spreading or saving an analysis takes them too. All analyses share
// the getters: one made for each would keep its analysis alive until a full collection.
const LAZY_FIELDS = Object.entries(MAKERS).map(([field, make]): [string, PropertyDescriptor] => [
  field,
  {
    enumerable: true,
    get(this: { [NOTES]: Notes }): unknown {
      const notes = this[NOTES];
      if (field === 'needs') expandPlaces(notes.recorder);
      else if (field !== 'gaps') expandCalls(notes.recorder, notes.isRoot);
      return (notes.made[field] ??= make(notes));
    },
  },
]);

/** Everything but the selection is worked out on first use, since a render needs little of it. */
export function buildAnalysis(recorder: Recorder, needs: Needs, isRoot: Notes['isRoot']): Analysis {
  const analysis = { selection: buildSelection(needs.paths) };
  const notes: Notes = { recorder, needs, describe: new Describer(), isRoot, made: {} };
  Object.defineProperty(analysis, NOTES, { value: notes });
  for (const [field, descriptor] of LAZY_FIELDS) Object.defineProperty(analysis, field, descriptor);
  return analysis as Analysis;
}

export function detailsOf(analysis: Analysis): Details {
  const notes = (analysis as Analysis & { [NOTES]: Notes })[NOTES];
  return (notes.details ??= describeDetails(analysis, notes.recorder, notes.describe));
}

/** The needs for all of a value, each with only the statements that need that much. */
export function wholeNeedsOf(analysis: Analysis): NeededPath[] {
  const { recorder, needs, describe } = (analysis as Analysis & { [NOTES]: Notes })[NOTES];
  expandPlaces(recorder);
  return needs.paths.flatMap((path) =>
    path.wholeAt
      ? { ...describe.need(path), locations: [...path.wholeAt].map(describe.locate) }
      : [],
  );
}

function sitesIn({ recorder }: Notes): ReferenceSite[] {
  return [...recorder.references.values()];
}

function resolvedPaths(sites: readonly ReferenceSite[]): Path[] {
  const paths = new Set<Path>();
  for (const { path, otherPaths } of sites) {
    if (path) paths.add(path);
    otherPaths?.forEach((_steps, other) => paths.add(other));
  }
  return [...paths];
}
