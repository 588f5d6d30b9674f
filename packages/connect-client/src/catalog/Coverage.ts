import { formatPath, mergeSelections, PipetteError } from '@liquid-pipette/core';
import type { Analysis, Demand, Location, Selection, Step } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Catalog, Cover, Snapshot } from '../model/Catalog.js';
import type { AttributeDefinition } from '../model/records.js';
import { entityDemand } from '../resolve/plan.js';
import type { Request } from '../resolve/RecordStore.js';
import { isLinkType } from '../values/Link.js';
import { findUncovered, type Links } from './findUncovered.js';
import { retakeCommand } from './retakeCommand.js';

interface Reading extends Request {
  /** The arguments that make `pipette snapshot` save what it reads. Default: its template's file. */
  arguments?: readonly string[];
}

const MAX_NAMED = 5;
const files = new WeakMap<Catalog, string>();
const coverages = new WeakMap<Catalog, Coverage>();

/** For the command that takes a snapshot again. */
export function noteFileOf(catalog: Catalog, file: string): void {
  files.set(catalog, file);
}

/** A catalog that is not a snapshot has none. Nor has a snapshot from before they said what they cover. */
export function coverageOf(catalog: Catalog): Coverage | undefined {
  const { snapshot } = catalog;
  return snapshot && getOrCreate(coverages, catalog, () => new Coverage(catalog, snapshot));
}

/** What a snapshot can answer. The rest of the data would look empty in it. */
export class Coverage {
  /** By title, the places of its entries in `covers`. */
  readonly #entries = new Map<string, number[]>();
  readonly #uncovered = new WeakMap<Selection, Map<string, Step[][]>>();
  readonly #links: Links;
  /** Templates that prefer different roles may then mean different files by one tag. */
  readonly #hasSharedTag: boolean;

  constructor(
    private readonly catalog: Catalog,
    private readonly snapshot: Snapshot,
  ) {
    for (const [at, { titles }] of snapshot.covers.entries())
      for (const title of titles) getOrCreate(this.#entries, title, () => []).push(at);
    this.#links = linksOf(catalog);
    const tags = catalog.files.flatMap(({ titleId, tags }) =>
      (tags ?? []).map((tag) => JSON.stringify([titleId, tag])),
    );
    this.#hasSharedTag = new Set(tags).size < tags.length;
  }

  /** Whether it was taken for a title. It also has their ancestors, and what they link to. */
  has(title: string): boolean {
    return this.#entries.has(title);
  }

  /** Throws one error for all of them, with one command that mends it. */
  require(readings: readonly Reading[]): void {
    const failed = readings.filter((one) => this.#uncoveredBy(one).length);
    const [first] = failed;
    if (!first) return;
    const paths = [...new Set(failed.flatMap((one) => this.#uncoveredBy(one).map(formatPath)))];
    const more = paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : '';
    const named = paths.slice(0, MAX_NAMED).join(', ') + more;
    const { title, analysis } = first;
    const lack = this.has(title)
      ? `does not hold ${named}`
      : `was not taken for the title "${title}", and may not hold its ${named}`;
    const file = files.get(this.catalog);
    const command = retakeCommand(this.snapshot.arguments, {
      readers: failed.map((one) => one.arguments ?? fileOf(one.analysis)),
      title: this.has(title) ? undefined : title,
      file,
    });
    throw PipetteError.input(
      'snapshot',
      `${file ?? 'The catalog'} is a snapshot that ${lack}. Take it again: ${command}`,
      locate(this.#uncoveredBy(first)[0] ?? [], analysis),
    );
  }

  #uncoveredBy({ title, prefer, selection }: Request): Step[][] {
    const entries = this.#entries.get(title) ?? [];
    const known = getOrCreate(this.#uncovered, selection, () => new Map<string, Step[][]>());
    return getOrCreate(known, [prefer, ...entries].join(), () => {
      const wanted = entityDemand(selection);
      const covers = this.snapshot.covers.filter((_cover, at) => entries.includes(at));
      const alike = covers.filter((one) => !this.#hasSharedTag || one.prefer === prefer);
      const taken = { all: demandOf(covers), alike: demandOf(alike) };
      return wanted ? findUncovered(wanted, taken, this.#links) : [];
    });
  }
}

function demandOf(covers: readonly Cover[]): Demand | undefined {
  return entityDemand(mergeSelections(...covers.map(({ selection }) => selection)));
}

function linksOf({ attributes, entityTypes = {} }: Catalog): Links {
  const links = new Map<string, AttributeDefinition['type'][]>();
  const groups = [attributes, ...Object.values(entityTypes).map((one) => one.attributes)];
  for (const [name, { type }] of groups.flatMap((group) => Object.entries(group)))
    if (isLinkType(type)) getOrCreate(links, name, () => []).push(type);
  return links;
}

/** A template's first tag comes before those of any partial. With none, it has no partials. */
function fileOf(analysis: Analysis | undefined): string[] {
  const file = (analysis?.tags[0] ?? analysis?.references[0])?.location.file;
  return file === undefined ? [] : [file];
}

/** The place that needs the longest part of the path. */
function locate(path: readonly Step[], analysis: Analysis | undefined): Location | undefined {
  for (let length = path.length; length > 0; length--) {
    const start = formatPath(path.slice(0, length));
    const need = analysis?.needs.find(({ steps }) => formatPath(steps.slice(0, length)) === start);
    if (need) return need.locations[0];
  }
  return undefined;
}
