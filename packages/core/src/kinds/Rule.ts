import type { Liquid } from 'liquidjs';
import type { Analysis, Output } from '../analysis/Analysis.js';
import type { Severity } from '../diagnostics/Diagnostic.js';
import type { Location } from '../diagnostics/Location.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { FormatName, Landing, RoughLanding } from '../analysis/FormatName.js';
import type { Shape } from '../shapes/Shape.js';
import type { Kind } from './Kind.js';

export interface Rule {
  name: string;
  /** One sentence on what it finds. */
  about: string;
  severity: Severity;
  check(context: RuleContext): Iterable<Problem>;
}

export interface Problem {
  message: string;
  location: Location;
  /** Set to `warning` where the rule cannot prove its case. */
  severity?: Severity;
  /** It accounts for whatever other rules find within its location, so that is not reported. */
  explainsOthers?: boolean;
  /** With `explainsOthers`: nothing is wrong here, so this is not reported either. */
  silent?: boolean;
  /**
   * Edits of the checked file, made together or not at all. An equal edit is made only once. They
   * must keep what is printed for all data, or be the one repair of what is certainly wrong.
   */
  fix?: readonly Edit[];
  /** Edits that may not be what the author wants, so they are made only on request. */
  suggestion?: readonly Edit[];
  /** A name that the engine lacks, and how often the file uses it. `type` is a guess, for a tag. */
  undeclared?: {
    kind: 'tag' | 'filter';
    name: string;
    count: number;
    type?: 'block' | 'inline' | 'include' | 'raw' | 'inline-or-block';
  };
}

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface RuleContext {
  source: SourceText;
  /** Of the template with its syntax errors repaired or blanked out. Positions are unchanged. */
  analysis: Analysis;
  kind: Kind;
  liquid: Liquid;
  /** What the data looks like, if the options or the kind say. */
  shape?: Shape;
  format: FormatName | undefined;
  /** What stops the template from parsing, or makes it parse as something else. */
  flaws: readonly (Problem & { rule: 'syntax' | 'smart-quotes' })[];
  /** The ranges of the source that are printed as they are written. */
  literalText(): readonly { start: number; end: number }[];
  /** Where in the output an offset of the source falls, going by the literal text before it. */
  placeOf(offset: number): RoughLanding | undefined;
  /** Where an output may land, over all branches and through captures. It is empty if that is unknown. */
  landingOf(output: Output): { places: readonly Landing[]; delimiter?: string };
  /** The text at a location. It is empty for a location in a partial. */
  textAt(location: Location): string;
  /** A variable name that the template does not use, and that no other call returns. */
  freshName(stem: string): string;
}

/** One of Pipette's own rules. */
export interface OwnRule extends Rule {
  /**
   * What it finds in a partial depends on what that is given, or where it is put. Its edits are in
   * the file of the problem, which may be a partial, unless it `fixesCaller`.
   */
  dependsOnCallers?: boolean;
  fixesCaller?: boolean;
}

/** Some edits as a fix if they are safe, and else as a suggestion. */
export function offer(
  edits: readonly Edit[] | undefined,
  isSafe: boolean | undefined,
): Pick<Problem, 'fix' | 'suggestion'> {
  return isSafe ? { fix: edits, suggestion: undefined } : { fix: undefined, suggestion: edits };
}
