import { mergeSelections } from '@liquid-pipette/core';
import type {
  Analysis,
  DataSource,
  Diagnostic,
  PipetteError,
  RenderInput,
} from '@liquid-pipette/core';
import { asPipetteError, getOrCreate } from '@liquid-pipette/core/internal';
import type { Feed, Item, Wanted } from './Supply.js';

type SourceWarning = Omit<Diagnostic, 'severity'>;

export interface Fetched {
  /** The source's warnings. */
  warnings: SourceWarning[];
  data?: object;
  error?: PipetteError;
}

/** The data for each that is wanted, in one round. A catalog answers at once, with no promise. */
export function fetchData(
  feed: Feed,
  item: Item,
  wanted: readonly Wanted[],
): Fetched[] | Promise<Fetched[]> {
  if (!feed.sharesFetches && wanted.length > 1) {
    const all = Promise.resolve(fetchOne(item, wanted.reduce(merged)));
    return all.then((fetched) => wanted.map(() => fetched));
  }
  return allOf(wanted.map((one) => fetchOne(item, one)));
}

export function allOf<T>(values: (T | Promise<T>)[]): T[] | Promise<T[]> {
  return values.some((one) => one instanceof Promise) ? Promise.all(values) : (values as T[]);
}

/** A source that gives what a fetch gave, so that the config's severities apply to its warnings. */
export function replay({ data = {}, warnings, error }: Fetched): RenderInput {
  if (error) throw error;
  const fetch: DataSource['fetch'] = (_selection, context) => {
    warnings.forEach((warning) => context.warn(warning));
    return data;
  };
  return { source: { fetch } };
}

function fetchOne(item: Item, wanted: Wanted): Fetched | Promise<Fetched> {
  const { selection, analysis } = wanted;
  const warnings: SourceWarning[] = [];
  const fetched = (data: object): Fetched => ({ warnings, data });
  const failed = (error: unknown): Fetched => ({ warnings, error: asPipetteError(error) });
  try {
    const warn = (one: SourceWarning): void => void warnings.push(one);
    const data = item.source(wanted).fetch(selection, { warn, analysis });
    return data instanceof Promise ? data.then(fetched, failed) : fetched(data);
  } catch (error) {
    return failed(error);
  }
}

/** A source plans its query once for each selection, so the same two must give the same one. */
const merges = new WeakMap<Wanted, Map<Wanted, Wanted>>();

function merged(one: Wanted, other: Wanted): Wanted {
  const known = getOrCreate(merges, one, () => new Map<Wanted, Wanted>());
  return getOrCreate(known, other, () => ({
    ...one,
    selection: mergeSelections(one.selection, other.selection),
    analysis: mergedAnalysis(one.analysis, other.analysis),
  }));
}

/** The parts that tell a source which line needs what. */
function mergedAnalysis(one: Analysis, other: Analysis): Analysis {
  const names = [...one.globals.names, ...other.globals.names];
  // A spread would work out the lazy fields.
  return Object.create(one, {
    needs: { value: [...one.needs, ...other.needs] },
    references: { value: [...one.references, ...other.references] },
    gaps: { value: [...one.gaps, ...other.gaps] },
    globals: { value: { ...one.globals, names } },
  }) as Analysis;
}
