import { LiquidError, type Liquid } from 'liquidjs';
import type { Analysis, Reference } from '../analysis/Analysis.js';
import type { Analysed } from '../analysis/analyze.js';
import type { FormatName } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import type { Location } from '../diagnostics/Location.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { liquidKind, type Kind } from '../kinds/Kind.js';
import type { RuleContext } from '../kinds/Rule.js';
import { collectedErrors } from '../liquidjs/tokens.js';
import { toPipetteError } from '../liquidjs/toPipetteError.js';
import { chooseFormat } from '../render/chooseFormat.js';
import type { CompileOptions } from '../render/compile.js';
import type { Shape } from '../shapes/Shape.js';
import { lex, type Lexeme } from '../syntax/lex.js';
import type { Range } from '../syntax/Range.js';
import { statementAt } from '../syntax/scan.js';
import type { Statement } from '../syntax/Statement.js';
import { Bindings } from './Bindings.js';
import { DataShapes } from './DataShapes.js';
import { freshNames } from './freshNames.js';
import { Landings } from './Landings.js';
import { LocationIndex } from './LocationIndex.js';
import type { Flaw } from './parse/describeFailures.js';
import type { Sketch } from './sketch/Sketch.js';
import { sketchOf } from './sketch/sketchOf.js';
import { TemplateFile, type Reading } from './TemplateFile.js';

type Options = CompileOptions & { shape?: Shape };

/** A symbol, so that it is no promised field of a rule's context, and still passes to a copy of that. */
export const DOCUMENT = Symbol.for('pipette.document');

/**
 * One template as read, with its partials. Each part is worked out on first use, and kept. Rules of
 * an application may copy their context or take it apart, so all of `RuleContext` is own fields.
 */
export class Document implements RuleContext {
  readonly [DOCUMENT]: Document = this;
  readonly source: SourceText;
  readonly analysis: Analysis;
  readonly kind: Kind;
  readonly liquid: Liquid;
  readonly shape: Shape | undefined;
  readonly format: FormatName | undefined;
  readonly flaws: readonly Flaw[];
  readonly freshName: RuleContext['freshName'];
  readonly loader: PartialLoader;
  /** The output may be only a part of a document, since no file name or declaration says otherwise. */
  readonly mayBeFragment: boolean;
  readonly #reading: Reading;
  readonly #landings: Landings | undefined;
  #files: TemplateFile[] | undefined;
  #filesByName: Map<string | undefined, TemplateFile> | undefined;
  #bindings: Bindings | undefined;
  #sketch: Sketch | undefined;
  #shapes: DataShapes | undefined;
  #liveReferences: Reference[] | undefined;
  #ignored: LocationIndex<Location> | undefined;

  /** @param errors Those of its partials, and the limits that it passes. */
  constructor(
    readonly own: TemplateFile,
    { analysis, loader }: Pick<Analysed, 'analysis' | 'loader'>,
    options: Options,
    errors: readonly Flaw[] = [],
  ) {
    const chosen = chooseFormat(options, own.templates, loader);
    const format = chosen?.escapes ? chosen.format : undefined;
    this.source = own.source;
    this.analysis = analysis;
    this.kind = options.kind ?? liquidKind;
    this.liquid = own.liquid;
    this.shape = options.shape ?? this.kind.shape;
    this.format = format?.name;
    this.flaws = [...own.flaws, ...errors];
    this.freshName = freshNames(own.source.text);
    this.loader = loader;
    this.mayBeFragment = chosen?.fragment ?? true;
    this.#reading = { liquid: own.liquid, tags: options.tags, limits: options.limits };
    this.#landings = format && new Landings(format, this);
  }

  readonly literalText: RuleContext['literalText'] = () => this.own.outline.text;

  readonly placeOf: RuleContext['placeOf'] = (offset) => this.#landings?.placeOf(offset);

  readonly landingOf: RuleContext['landingOf'] = ({ location }) =>
    this.landingAt(location.file, location.start);

  readonly textAt: RuleContext['textAt'] = (location) =>
    location.file === this.source.file ? this.writtenAt(location) : '';

  /** The template's own file, and then the partials of fixed name that it leads to. */
  get files(): readonly TemplateFile[] {
    if (this.#files) return this.#files;
    const files = new Map([[this.own.templates, this.own]]);
    for (const { tree } of files.values()) {
      for (const call of tree.calls) {
        const templates = this.loader.calledBy(call) ?? [];
        const token = templates[0]?.token;
        if (!token || token.file === this.source.file || files.has(templates)) continue;
        const source = new SourceText(token.input, token.file);
        files.set(templates, new TemplateFile(source, this.#reading, templates));
      }
    }
    return (this.#files = [...files.values()]);
  }

  get bindings(): Bindings {
    return (this.#bindings ??= new Bindings(this));
  }

  /** All that the template may print. */
  get sketch(): Sketch {
    return (this.#sketch ??= sketchOf(this));
  }

  get shapes(): DataShapes {
    return (this.#shapes ??= new DataShapes(this.shape, this.analysis));
  }

  /** The references that are not in text that LiquidJS ignores. */
  get liveReferences(): readonly Reference[] {
    return (this.#liveReferences ??= this.analysis.references.filter(
      ({ location: { file, start } }) => !this.#ignoresIn(file, { start, end: start + 1 }),
    ));
  }

  /** The partials that LiquidJS refuses, each parsed as far as it can be. One over a limit is left out. */
  brokenPartials(): TemplateFile[] {
    const sources = new Map<string | undefined, SourceText>();
    for (const call of this.files.flatMap(({ tree }) => tree.calls)) {
      const { error } = this.loader.loadedBy(call) ?? {};
      const [{ token } = {}] = LiquidError.is(error) ? collectedErrors(error) : [];
      if (token && token.file !== this.source.file)
        sources.set(token.file, new SourceText(token.input, token.file));
    }
    return [...sources.values()].flatMap((source) => {
      try {
        return TemplateFile.parse(source, this.#reading);
      } catch (error) {
        if (toPipetteError(error, 'syntax') instanceof PipetteError) return [];
        throw error;
      }
    });
  }

  /** Where the output that starts at an offset may land. */
  landingAt(file: string | undefined, start: number): ReturnType<RuleContext['landingOf']> {
    return this.#landings?.at(file, start) ?? { places: [] };
  }

  /** The statement that a location starts in. */
  statementAt({ file, start }: Location): Statement | undefined {
    const found = this.#fileNamed(file);
    return found && statementAt(found.outline, start);
  }

  /** The rest of the code after a location, which may be inside a filter's string. */
  codeAfter(location: Location): Lexeme[] {
    const statement = this.statementAt(location);
    return statement ? lex(statement.source, { start: location.end, end: statement.body.end }) : [];
  }

  /** The text at a location, in a partial too. */
  writtenAt({ file, start, end }: Location): string {
    return this.#fileNamed(file)?.source.text.slice(start, end) ?? '';
  }

  /** Whether LiquidJS accepts some text in a range, and then ignores it. */
  ignoresPartOf(range: Range, { source }: TemplateFile): boolean {
    return this.#ignoresIn(source.file, range);
  }

  #ignoresIn(file: string | undefined, range: Range): boolean {
    this.#ignored ??= new LocationIndex(this.analysis.ignored, (location) => location);
    return this.#ignored.startingIn(file, range).length > 0;
  }

  #fileNamed(name: string | undefined): TemplateFile | undefined {
    if (name === this.source.file) return this.own;
    this.#filesByName ??= new Map(this.files.map((file) => [file.source.file, file]));
    return this.#filesByName.get(name);
  }
}
