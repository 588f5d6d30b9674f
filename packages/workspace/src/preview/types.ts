import type { Catalog } from '@liquid-pipette/connect-client';
import type { Diagnostic, Gap, Location, Printed } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import type { FetchedNode } from '../templates/fetchedTree.js';

/**
 * A title of a catalog, by its id or house id, or a template's variables. The default title is the
 * first that is no other's parent.
 */
export type PreviewData = { catalog: Catalog; title?: string } | { data: object };

export type Span = Printed['spans'][number];

export interface MappedOutput {
  text: string;
  /** The source map, in the order of the text. */
  spans: readonly Span[];
}

/** A place where hosted Connect prints something else. An empty range is a blank. */
export interface Difference {
  full: Range;
  hosted: Range;
  /** Why, in plain words. */
  message: string;
  /** The rule whose finding has the fix, if there is one. */
  rule?: string;
  location: Location;
}

export interface Preview {
  /** Absent when the template could not be run to its end. */
  output?: MappedOutput;
  /** With any, the output must not be delivered: `render` would refuse it. */
  errors: Diagnostic[];
  warnings: Diagnostic[];
  /** For Connect kinds. It has no output when that render fails, and the warnings say why. */
  hosted?: { output?: MappedOutput; differences: Difference[]; warnings: Diagnostic[] };
  /** Absent when the template does not parse. */
  fetched?: { tree: FetchedNode[]; gaps: readonly Gap[] };
  /** The data that was made up, when none was given. It is the same object until it changes. */
  sample?: PreviewData;
}
