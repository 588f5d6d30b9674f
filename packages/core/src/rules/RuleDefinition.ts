import type { Document } from '../document/Document.js';
import type { TemplateFile } from '../document/TemplateFile.js';
import type { OwnRule, Problem } from '../kinds/Rule.js';
import type { Statement } from '../syntax/Statement.js';
import type { Mistake, Typo } from './shared/Mistake.js';

// What a rule is given and gives back, so that it needs one import for those.
export type { Edit } from '../kinds/Rule.js';
export type { Range } from '../syntax/Range.js';
export type { FilterWords } from '../syntax/Statement.js';
export type { Word } from '../syntax/Word.js';
export type { Document, Mistake, Problem, Statement, TemplateFile, Typo };

/** Looks at one statement. No finder may count on another having run. */
export type Finder = (
  statement: Statement,
  file: TemplateFile,
  document: Document,
) => Mistake | readonly Mistake[] | undefined;

/** One of Pipette's own rules. It has whichever of the four ways to find things it needs. */
export interface RuleDefinition extends Omit<OwnRule, 'check'> {
  /** Looks at the whole document. */
  check?(document: Document): Iterable<Problem>;
  /** Broken braces and tag names. The rest of the template is checked with these repaired. */
  typos?(file: TemplateFile, document: Document): Iterable<Typo>;
  /** Code that LiquidJS cannot read, or reads as something else. A statement gets one of these, and no other finding. */
  misreadings?: readonly Finder[];
  /** Mistakes in a statement that LiquidJS reads as it is written. */
  mistakes?: readonly Finder[];
  /** While it finds anything, or anything `certain`, other rules' fixes wait: they would be built on a guess. */
  holdsFixes?: 'always' | 'certain';
}
