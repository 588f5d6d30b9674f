import type { Liquid, Template } from 'liquidjs';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { FilterRow } from '../language/FilterRow.js';
import { FILTERS } from '../language/filters.js';
import { limitsOf, refuseOversized, type LimitOptions } from '../limits/limits.js';
import { builtInFilterName, handlerOf } from '../liquidjs/builtIns.js';
import { hasOwnParse } from '../liquidjs/engine.js';
import { refuseCrowded } from '../liquidjs/refuseCrowded.js';
import { syntaxOf } from '../liquidjs/syntax.js';
import { dialectOf, type DeclaredTags, type Dialect } from '../syntax/Dialect.js';
import { asParsed } from '../syntax/recoveries.js';
import { scan, type Outline } from '../syntax/scan.js';
import type { FilterWords, Statement } from '../syntax/Statement.js';
import { describeFailures, type Flaw } from './parse/describeFailures.js';
import { parseLeniently } from './parse/parseLeniently.js';
import { straightenQuotes } from './parse/straightenQuotes.js';
import { readTree, type Tree } from './readTree.js';

/** How the files of one template are read. */
export interface Reading extends LimitOptions {
  liquid: Liquid;
  tags?: DeclaredTags;
}

/** One file of a template: its text, its statements and LiquidJS's tree. Each part is lazy and kept. */
export class TemplateFile {
  readonly liquid: Liquid;
  readonly dialect: Required<Dialect>;
  /** What stops it from parsing, or makes it parse as something else. */
  flaws: readonly Flaw[] = [];
  /** For each flaw that is a statement which LiquidJS refuses, where that starts. */
  rejected: ReadonlyMap<Flaw, number> = new Map();
  #outline: Outline | undefined;
  #tree: Tree | undefined;
  #statements: Statement[] | undefined;

  constructor(
    readonly source: SourceText,
    { liquid, tags }: Reading,
    public templates: readonly Template[] = [],
  ) {
    this.liquid = liquid;
    this.dialect = dialectOf(liquid.options, syntaxOf(liquid.options).verbatimTags, tags);
  }

  /** Each error is noted and then repaired or left out, so that the rest is there and every position holds. */
  static parse(source: SourceText, reading: Reading): TemplateFile {
    const file = new TemplateFile(source, reading);
    const limits = limitsOf(reading);
    const { templateLength } = limits;
    refuseOversized(source, limits);
    refuseCrowded(source, file.dialect, 'check', templateLength);
    const { text, flaws: misquoted } = straightenQuotes(file);
    const { templates, failures } = parseLeniently(text, source.file, file.liquid, templateLength);
    file.templates = templates;
    return Object.assign(file, describeFailures(failures, misquoted, source, file.liquid));
  }

  /** LiquidJS cannot parse it. */
  get isBroken(): boolean {
    return this.flaws.some(({ rule }) => rule === 'syntax');
  }

  get outline(): Outline {
    return (this.#outline ??= scan(this.source.text, this.dialect, asParsed));
  }

  get tree(): Tree {
    return (this.#tree ??= readTree(this.templates, this.liquid));
  }

  /** A file over a limit has no tree, and an engine's own `parse` may have read another text. */
  get isReadable(): boolean {
    const input = this.templates[0]?.token.input;
    return hasOwnParse(this.liquid) ? input === this.source.text : input !== undefined;
  }

  /** Those that hold code, with the lines of a `liquid` tag in place of that tag. */
  get statements(): readonly Statement[] {
    // Until its quotes are straight, there is no telling a statement's code from its strings.
    let misquotedEnd = 0;
    return (this.#statements ??= (this.isReadable ? this.outline.statements : []).filter(
      ({ tag, start, end, misquoted }) => {
        if (misquoted.length) misquotedEnd = end;
        return start >= misquotedEnd && start < end && tag !== '#' && tag !== 'liquid';
      },
    ));
  }

  /** The row of a filter, unless the engine lacks it or the application has replaced it. */
  rowOf({ name }: FilterWords): FilterRow | undefined {
    return FILTERS.get(builtInFilterName(handlerOf(this.liquid.filters[name.text])));
  }
}
