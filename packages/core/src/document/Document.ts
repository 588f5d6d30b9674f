import { LiquidError, type Liquid } from 'liquidjs';
import type { Analysis, Reference } from '../analysis/Analysis.js';
import type { Analysed } from '../analysis/analyzeTask.js';
import type { FormatName } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import type { Boundary } from '../boundary/Boundary.js';
import type { Location } from '../diagnostics/Location.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { liquidKind, type Kind } from '../kinds/Kind.js';
import type { RuleContext } from '../kinds/Rule.js';
import { fieldsOf } from '../liquidjs/tagFields.js';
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
import { AllValues } from './sketch/AllValues.js';
import { evaluate } from './sketch/evaluate.js';
import { ANYTHING, type Content, type Sketch } from './sketch/Sketch.js';
import { sketchOf } from './sketch/sketchOf.js';
import { TemplateFile, type Reading } from './TemplateFile.js';

export interface DocumentOptions extends CompileOptions {
  boundary?: Boundary;
  /** For a partial whose callers are known, the names that they give it. */
  given?: readonly string[];
}

const NAMED_AS_PARTIAL =
  /(?:^|[\\/])(?:_[^\\/]*|_?(?:includes|partials|snippets|fragments)[\\/].*)$/i;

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
  readonly boundary: Boundary | undefined;
  readonly given: DocumentOptions['given'];
  readonly #reading: Reading;
  readonly #landings: Landings | undefined;
  #files: TemplateFile[] | undefined;
  #filesByName: Map<string | undefined, TemplateFile> | undefined;
  #lacksCallers: boolean | undefined;
  #bindings: Bindings | undefined;
  #sketch: Sketch | undefined;
  #allValues: AllValues | undefined;
  #shapes: DataShapes | undefined;
  #liveReferences: Reference[] | undefined;
  #ignored: LocationIndex<Location> | undefined;

  /** @param errors Those of its partials, and the limits that it passes. */
  constructor(
    readonly own: TemplateFile,
    { analysis, loader }: Pick<Analysed, 'analysis' | 'loader'>,
    options: DocumentOptions,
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
    this.boundary = options.boundary;
    this.given = options.given;
    // An `include` shares its variables with its caller.
    this.freshName = freshNames(() =>
      [...this.files.map(({ source }) => source.text), ...(this.given ?? [])].join(' '),
    );
    this.loader = loader;
    this.mayBeFragment = chosen?.fragment ?? true;
    const { tags, limits, untrusted } = options;
    this.#reading = { liquid: own.liquid, tags, limits, untrusted };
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

  /** Its name, or what it reads, shows that it is a partial. */
  get seemsPartial(): boolean {
    // A folder far above says nothing of a file.
    const lastFolders = (this.source.file ?? '').split(/[\\/]/).slice(-3).join('/');
    return (
      NAMED_AS_PARTIAL.test(lastFolders) ||
      this.analysis.globals.names.some((name) => name === 'forloop' || name === 'include')
    );
  }

  /** It is a partial, and nothing is known of what it is given or where it is put. */
  get lacksCallers(): boolean {
    return (this.#lacksCallers ??= !this.given && this.seemsPartial);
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

  /** All that the output at a location may hold, whatever the branches, after so many of its filters. */
  contentAt({ file, start }: Location, filterCount?: number): Content {
    const node = this.#fileNamed(file)?.tree.nodes.get(start);
    const value = node && fieldsOf('echo', node).value;
    if (!node || !value) return ANYTHING;
    return evaluate(value, node.token, (this.#allValues ??= new AllValues(this)), filterCount);
  }

  /** The statement that a location starts in. */
  statementAt({ file, start }: Pick<Location, 'file' | 'start'>): Statement | undefined {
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
    return this.textOf(file).slice(start, end);
  }

  textOf(file: string | undefined): string {
    return this.#fileNamed(file)?.source.text ?? '';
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
