import type {
  CompiledTemplate,
  DataSource,
  Diagnostic,
  Kind,
  PipetteError,
  Rendered,
} from '@liquid-pipette/core';
import type { Template } from '@liquid-pipette/workspace';
import type { Reporter } from './report/Reporter.js';

/** One thing to render, such as a title. */
export interface Item {
  /** Stands for it in messages and in the summary. */
  label: string;
  source(): DataSource;
}

/** Where a batch's data comes from. The runner knows no more of it than this. */
export interface Feed {
  /** What messages call an item. */
  noun: string;
  items: readonly Item[];
  /** How many items are fetched together, and how many such groups ahead of the writing. */
  groupSize: number;
  groupsAhead: number;
  /** The same for two runs that ask the same file or service. */
  origin: string;
  /** What a failure says of the source. An `outage` may pass, and `unusable` will not. */
  judge(error: PipetteError): 'bad-record' | 'outage' | 'unusable' | undefined;
  /** More fields for the JSON summary. */
  stats?: object;
  /** What is wrong whatever the item, to be said once. */
  warnings?: readonly Diagnostic[];
  /** Drops the requests that are under way, when the run stops early. */
  close?(): void;
}

/** The templates of a batch. */
type Templates = Pick<Batch, 'template' | 'name' | 'condition'>;

/** A source that is open, with its list of items. */
export interface Supply {
  nameKind: Kind;
  conditionKind(): Kind | Promise<Kind>;
  /** It throws for what would fail every item. */
  feedFor(opened: Template, templates: Templates): Feed | Promise<Feed>;
}

/** What becomes of the outputs. An error fails its item in `claim` or `add`, and else the run. */
export interface Destination {
  /** Whether an earlier run's file can stay. Absent when none can, which saves fetching the names. */
  canKeep?: (label: string, name: string) => boolean;
  /** Is called for each item in order, before `add` or in its place. */
  claim(label: string, name: string): void;
  add(label: string, name: string, rendered: Rendered): void;
  endGroup(): Promise<void>;
  /** Is called only when every item has had its turn. */
  finish(): Promise<void>;
}

export interface Batch {
  feed: Feed;
  template: CompiledTemplate;
  name: CompiledTemplate;
  /** Prints something for the items that are wanted. */
  condition?: CompiledTemplate;
  destination: Destination;
  reporter: Reporter;
}
