import type { Span } from '../../diagnostics/Span.js';
import { getOrCreate } from '../../objects.js';
import { addResolved, noteInputs } from '../expressions/recordReference.js';
import { join } from '../values/join.js';
import type { Path } from '../values/Path.js';
import { NOTHING } from '../values/Values.js';
import { segmentsAt } from './Describer.js';
import {
  MAX_SITE_PATHS,
  noteArguments,
  type CallSite,
  type Enclosure,
  type Recorder,
  type ReferenceSite,
} from './Recorder.js';

/** Brings the sites of every partial that a summary stood for into the caller's report. */
export function expandCalls(
  recorder: Recorder,
  isRoot: (path: Path, name: string) => boolean,
): void {
  if (recorder.sitesKnown || !recorder.calls.length) return;
  recorder.sitesKnown = true;
  const seen = new Set<Recorder>();
  for (const call of recorder.calls) {
    expandCalls(call.recorder, isRoot);
    addReferences(recorder, call, isRoot);
    addOutputs(recorder, call);
    addFilters(recorder, call);
    addComparisons(recorder, call);
    if (!seen.has(call.recorder)) addUnchanging(recorder, call);
    seen.add(call.recorder);
  }
  const { references, outputs, filters, tags, operators, comparisons } = recorder;
  for (const sites of [references, outputs, filters, tags, operators, comparisons])
    putInOrder<{ order: number }>(sites);
}

/** Adds the statements inside partials to the locations of each needed path. */
export function expandPlaces(recorder: Recorder): void {
  if (recorder.placesKnown) return;
  recorder.placesKnown = true;
  const places = new Map<Path, Set<Span>>();
  for (const { recorder: inner, needed, substitution } of recorder.calls) {
    expandPlaces(inner);
    for (const one of needed) {
      for (const path of substitution.pathsFor(one)) {
        const spans = getOrCreate(places, path, () => new Set(path.neededAt));
        for (const span of one.neededAt ?? []) spans.add(span);
        for (const span of one.wholeAt ?? []) (path.wholeAt ??= new Set()).add(span);
      }
    }
  }
  for (const [path, spans] of places) path.neededAt = [...spans];
}

/** What is the same in every call. */
function addUnchanging(recorder: Recorder, { recorder: inner, order }: CallSite): void {
  for (const kind of ['tags', 'operators'] as const) {
    for (const [key, site] of inner[kind]) {
      if (!recorder[kind].has(key)) recorder[kind].set(key, { ...site, order });
    }
  }
  for (const [key, span] of inner.ignored) recorder.ignored.set(key, span);
  for (const name of inner.locals) recorder.locals.add(name);
}

function addReferences(
  recorder: Recorder,
  call: CallSite,
  isRoot: (path: Path, name: string) => boolean,
): void {
  const { recorder: inner, substitution, order } = call;
  const enclosures = new Map<Enclosure, Enclosure>();
  // What encloses a reference in the partial is itself inside what encloses the call.
  const graft = (enclosure: Enclosure | undefined): Enclosure | undefined =>
    enclosure
      ? getOrCreate(enclosures, enclosure, () => ({ ...enclosure, outer: graft(enclosure.outer) }))
      : call.within;

  recorder.guard(call.guards);
  for (const [key, found] of inner.references) {
    const site = getOrCreate(recorder.references, key, () => ({
      ...found,
      within: graft(found.within),
      guarded: true,
      path: undefined,
      otherPaths: undefined,
      inputs: undefined,
      order,
    }));
    const inputs = found.inputs?.flatMap((input) => substitution.pathsFor(input)) ?? [];
    const isGlobal =
      found.scope === 'global' || inputs.some((path) => isRoot(path, String(segmentsAt(found)[0])));
    if (isGlobal) site.scope = 'global';
    else noteInputs(site, inputs);
    site.opaque ||= found.opaque;
    addPaths(site, found, call);
  }
  recorder.unguard(call.guards.length);
}

function addOutputs(recorder: Recorder, { recorder: inner, substitution, order }: CallSite): void {
  for (const [key, found] of inner.outputs) {
    const known = recorder.outputs.get(key);
    if (known && known.printed.paths.length >= MAX_SITE_PATHS) continue;
    const printed = substitution.valuesFor(found.printed);
    if (known) known.printed = join(known.printed, printed);
    else recorder.outputs.set(key, { ...found, printed, order });
  }
  for (const [key, texts] of inner.printed) {
    for (const text of substitution.textsFor(texts)) recorder.notePrinted(text.output ?? key, text);
  }
}

function addFilters(recorder: Recorder, { recorder: inner, substitution, order }: CallSite): void {
  for (const [key, found] of inner.filters) {
    const known = recorder.filters.get(key);
    if (known && known.input.paths.length >= MAX_SITE_PATHS) continue;
    const input = substitution.valuesFor(found.input);
    const args = found.args.map((argument) => substitution.valuesFor(argument));
    if (known) {
      known.input = join(known.input, input);
      noteArguments(known, args);
    } else recorder.filters.set(key, { ...found, input, args, order });
  }
}

function addComparisons(
  recorder: Recorder,
  { recorder: inner, substitution, order }: CallSite,
): void {
  for (const [key, found] of inner.comparisons) {
    const site = getOrCreate(recorder.comparisons, key, () => ({
      ...found,
      left: NOTHING,
      right: NOTHING,
      order,
    }));
    for (const side of ['left', 'right'] as const) {
      if (site[side].paths.length < MAX_SITE_PATHS)
        site[side] = join(site[side], substitution.valuesFor(found[side]));
    }
  }
}

function addPaths(site: ReferenceSite, found: ReferenceSite, { substitution }: CallSite): void {
  let areGuarded = found.path !== undefined;
  const add = (guardedSteps: number, inner: Path): void => {
    for (const path of substitution.pathsFor(inner)) {
      // An input is one step of the summary's path, and any number of the caller's.
      const steps = guardedSteps ? path.depth - (inner.depth - guardedSteps) : 0;
      if (!addResolved(site, path, steps)) areGuarded = false;
    }
  };
  if (found.path) add(found.guardedSteps, found.path);
  found.otherPaths?.forEach(add);
  if (!found.guarded && !areGuarded) site.guarded = false;
}

function putInOrder<Site extends { order: number }>(sites: Map<object, Site>): void {
  const sorted = [...sites].sort(([, a], [, b]) => a.order - b.order);
  sites.clear();
  for (const [key, site] of sorted) sites.set(key, site);
}
