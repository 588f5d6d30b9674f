import type { Context, Liquid, LiquidOptions } from 'liquidjs';
import type { Analysis, AnalyzeOptions } from '../analysis/Analysis.js';
import type { Rule } from './Rule.js';
import type { Diagnostic } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import type { Syntax } from '../liquidjs/syntax.js';
import type { DataSource } from './DataSource.js';
import type { Data } from '../objects.js';
import type { FormatName } from '../analysis/FormatName.js';
import type { PrintedSpan } from '../diagnostics/PrintedSpan.js';
import type { Selection } from '../selection/Selection.js';
import type { Shape } from '../shapes/Shape.js';

/** All that makes one kind of template what it is. Every field but the name is optional. */
export interface Kind {
  name: string;
  engineOptions?: LiquidOptions;
  syntax?: Syntax;
  /** Registers the kind's own tags and filters. */
  configure?(liquid: Liquid): void;
  /** Variants of built-in filters. Each must read no more of its operands than the built-in does. */
  builtInFilters?: Readonly<Record<string, BuiltInVariant>>;
  /** Signatures of the kind's filters, aliases among its roots, and whether partials see data. */
  analysis?: Pick<AnalyzeOptions, 'filters' | 'tags' | 'aliases' | 'provided' | 'globals'>;
  /** The only roots that the data can have, when that is known. */
  roots?: readonly string[];
  /** What the data looks like. */
  shape?: Shape;
  /** Data that the kind needs, beyond what the template reads. */
  select?(analysis: Analysis): Selection;
  /** Rules for this kind, beyond those for every kind. */
  rules?: readonly Rule[];
  /** The format of the output when the file name shows none, or `none` if it is never escaped. */
  format?: FormatName | 'none';
  /** Nothing is escaped, and a malformed output is a warning. It previews a platform that does so. */
  unescaped?: boolean;
  /** Whether an output that prints nothing for a missing value gets a warning. */
  warnOfBlanks?: boolean;
  /** Stands between the template and its source, to fetch further or to change what is fetched. */
  wrapSource?(source: DataSource): DataSource;
  /** Checks the fetched data, and returns the data to render. */
  prepare?(data: Data, analysis: Analysis, report: Report): Data;
  /** Checks the output, and returns the text to deliver. */
  finish?(printed: Printed, report: Report): string;
}

/** An error fails the render once the present stage is over. */
export type Report = (diagnostic: Diagnostic) => void;

export type BuiltInVariant = (
  builtIn: (...operands: unknown[]) => unknown,
  operands: unknown[],
  context: Context,
) => unknown;

export interface Printed {
  text: string;
  /** The place in the template that wrote the character at `offset`. */
  locate(offset: number): Location | undefined;
  readonly outputs: readonly PrintedOutput[];
  /** All of the text in order, by what wrote it. An output that printed nothing has an empty span. */
  readonly spans: readonly PrintedSpan[];
}

export interface PrintedOutput {
  location: Location;
  /** What it printed on each of its first thousand runs, before escaping. */
  texts: readonly string[];
  /** It printed data, and not only the template's own text. */
  fromData: boolean;
}

/** Plain LiquidJS. */
export const liquidKind: Kind = { name: 'liquid' };
