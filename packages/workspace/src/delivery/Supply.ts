import type { Analysis, CompileOptions, DataSource, Diagnostic } from '@liquid-pipette/core';
import type { CompiledTemplate, Kind, PipetteError, Selection } from '@liquid-pipette/core';

/** Where a delivery's data comes from. */
export interface Supply {
  /** It helps to infer the kind of each template. */
  source: 'connect' | 'graphql';
  /** What messages call an item. */
  noun: string;
  nameKind: Kind;
  conditionKind(): Kind | Promise<Kind>;
  /** For a report, the names of the records that a selection reads, if those would not come anyway. */
  selectNames?(selection: Selection): Selection;
  /** It throws for what would fail every item. */
  feedFor(readers: readonly Reader[]): Feed | Promise<Feed>;
}

/** A template, a name format or a condition of the delivery. */
export interface Reader {
  role: 'content' | 'name' | 'condition';
  text: string;
  options: CompileOptions;
  compiled: CompiledTemplate;
}

/** What to fetch, and the analysis that says which line needs it. */
export interface Wanted {
  role: Reader['role'];
  selection: Selection;
  analysis: Analysis;
  /** That of the template that it serves. */
  kind: Kind;
}

/** One thing to render, such as a title. */
export interface Item {
  /** Stands for it in messages and in the summary. */
  label: string;
  source(wanted: Wanted): DataSource;
}

export interface Feed {
  items: readonly Item[];
  /** How many items are fetched together, and how many such groups ahead of the writing. */
  groupSize: number;
  groupsAhead: number;
  /** Fetches of one item that run together cost no more than one. If not, their selections are merged. */
  sharesFetches: boolean;
  /** What a failure says of the source. An `outage` may pass, and `unusable` will not. */
  judge(error: PipetteError): 'bad-record' | 'outage' | 'unusable' | undefined;
  /** What is wrong whatever the item, to be said once. */
  warnings?: readonly Diagnostic[];
  /** Drops the requests that are under way, when the run stops early. */
  close?(): void;
}
