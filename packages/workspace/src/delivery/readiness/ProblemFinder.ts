import type { EmptyAttribute, RecordName } from '@liquid-pipette/connect-client/internal';
import type { Diagnostic, Location, Step } from '@liquid-pipette/core';
import { getOrCreate, isInside, type BlankOutput } from '@liquid-pipette/core/internal';
import { withoutEchoes } from '../../templates/withoutEchoes.js';
import type { Reader } from '../Supply.js';
import { Fields } from './Fields.js';
import { findLacks } from './findLacks.js';
import { keyOfLack, type Lack, type Problem, type TitleReadiness } from './Readiness.js';

/** A template or a name, with one title's data for it. */
export interface Reading {
  reader: Reader;
  data: object;
}

type Path = readonly Step[];
type Described = Diagnostic & Partial<EmptyAttribute & BlankOutput>;
type Traced = Pick<Problem, 'lack' | 'paths'>;

/** These say no more than that a value is missing. */
const OF_LACK = /^(?:blank-output|(?:required|empty)-attribute|missing-input|file-name)$/;
const OF_EMPTY_VALUE = /''|""|length of '0'/;
/** From where a schema's error points, up to the value: a start tag, or an attribute's name. */
const BEFORE_VALUE = /^(?:<[^<>]*>\s*|[\w:.-]+\s*=\s*["'])/;

/** Traces diagnostics to the missing values behind them, so that each value is one problem. */
export class ProblemFinder {
  readonly fields: Fields;
  readonly #paths = new Map<Reader, Map<string, Path[][]>>();
  /** By place, what the template does wrong there, if a blank is its fault. */
  readonly #causes = new Map<string, string | undefined>();

  constructor(
    readers: readonly Reader[],
    private readonly noun: string,
  ) {
    this.fields = new Fields(readers);
  }

  add(
    title: TitleReadiness,
    diagnostics: readonly Described[],
    readings: readonly Reading[],
  ): void {
    const item = { id: title.id, type: this.noun };
    for (const diagnostic of withoutEchoes(diagnostics)) {
      const { rule, severity, message, location } = diagnostic;
      const traced = this.#trace(diagnostic, readings, item);
      if (!traced.length) traced.push({ paths: [] });
      for (const one of traced) {
        // A blank's own message names only the expression.
        const lead = rule === 'blank-output' && one.lack ? `${sayLack(one.lack)} ` : '';
        merge(title.problems, { rule, severity, message: lead + message, location, ...one });
      }
    }
  }

  /** A blank that is due to a slip in the template is nothing to fill in. */
  async blameTemplates(
    titles: readonly TitleReadiness[],
    explain: (blanks: Diagnostic[]) => Promise<Diagnostic[]>,
  ): Promise<void> {
    const blanks = titles.flatMap(({ problems }) =>
      problems.filter(({ rule }) => rule === 'blank-output'),
    );
    const unjudged = [...new Map(blanks.map((one) => [placeOf(one.location), one]))].filter(
      ([place]) => !this.#causes.has(place),
    );
    const explained = await explain(unjudged.map(([, blank]) => blank));
    for (const [at, [place, blank]] of unjudged.entries())
      this.#causes.set(place, explained[at] === blank ? undefined : explained[at]?.message);
    for (const blank of blanks) {
      const message = this.#causes.get(placeOf(blank.location));
      if (message) Object.assign(blank, { message, lack: undefined });
    }
  }

  #trace(diagnostic: Described, readings: readonly Reading[], item: RecordName): Traced[] {
    const { empty, cause, location } = diagnostic;
    if (!location) return [];
    if (empty) {
      const { on, locale, name } = empty;
      const paths = readings
        .flatMap(({ reader }) => this.#pathsAt(reader, location).flat())
        .filter((steps) => steps.includes(locale) && steps.includes(name));
      const lack = { on, field: name, locale, attribute: name };
      return [{ lack, paths: paths.map((steps) => this.fields.add(steps)) }];
    }
    return readings.flatMap(({ reader, data }) => {
      const isAtOutput = OF_LACK.test(diagnostic.rule) || diagnostic.rule.startsWith('malformed-');
      const place = isAtOutput ? location : refusedOutput(diagnostic, reader);
      const variable = cause && variableAt(cause, reader);
      const lacksOf = (steps: Path): Traced[] =>
        findLacks(data, steps, item).map((lack) => ({ lack, paths: [this.fields.add(steps)] }));
      for (const at of [variable, place])
        for (const paths of at ? this.#pathsAt(reader, at) : []) {
          const found = paths.flatMap(lacksOf);
          if (found.length) return found;
        }
      return [];
    });
  }

  /** The data that may be blank at a place, the likeliest first. */
  #pathsAt(reader: Reader, place: Location): Path[][] {
    const known = getOrCreate(this.#paths, reader, () => new Map<string, Path[][]>());
    return getOrCreate(known, placeOf(place), () => {
      const { references, outputs, locals } = reader.compiled.analysis;
      const resolved = references
        .filter(({ location }) => isInside(location, place))
        .flatMap((one) => one.resolved);
      const texts = outputs.flatMap((one) => (isInside(one.location, place) ? one.texts : []));
      const bare = resolved.filter(({ steps, guardedSteps }) => guardedSteps < steps.length);
      // Before it is assigned, a variable of the template's own stands for a root.
      const isData = ([root]: Path): boolean => !locals.names.includes(String(root));
      return [bare, resolved, texts].map((paths) => paths.map(({ steps }) => steps).filter(isData));
    });
  }
}

function sayLack({ on, field, tag }: Lack): string {
  const what = tag === undefined ? `"${field}"` : `media item tagged "${tag}"`;
  return `The ${on.type} "${on.id}" has no ${what}.`;
}

function variableAt({ start, end }: Location, { compiled }: Reader): Location | undefined {
  const places = compiled.analysis.references.map(({ location }) => location);
  return places.find((place) => place.start === start && place.end === end);
}

/** The output whose empty value a schema has refused. */
function refusedOutput(
  { rule, message, location }: Diagnostic,
  { text, options, compiled }: Reader,
): Location | undefined {
  const isOfValue = (rule === 'xsd' || rule === 'dtd') && OF_EMPTY_VALUE.test(message);
  if (!isOfValue || !location || location.file !== options.file) return undefined;
  const start = location.start + (BEFORE_VALUE.exec(text.slice(location.start))?.[0].length ?? 0);
  const places = compiled.analysis.outputs.map((output) => output.location);
  return places.find((place) => place.file === location.file && place.start === start);
}

function merge(problems: Problem[], problem: Problem): void {
  const known = problems.find((one) => isSame(one, problem));
  if (!known) return void problems.push(problem);
  if (problem.severity === 'error') known.severity = 'error';
  known.paths = [...new Set([...known.paths, ...problem.paths])];
}

function isSame(a: Problem, b: Problem): boolean {
  if (a.lack && b.lack)
    return keyOfLack(a.lack) === keyOfLack(b.lack) && OF_LACK.test(a.rule) === OF_LACK.test(b.rule);
  return a.message === b.message && a.location?.start === b.location?.start;
}

function placeOf(location: Location | undefined): string {
  return `${location?.file}:${location?.start}:${location?.end}`;
}
