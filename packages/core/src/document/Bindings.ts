import type { Reference } from '../analysis/Analysis.js';
import { getOrCreate } from '../objects.js';
import type { Statement } from '../syntax/Statement.js';
import { withKeys, type Word } from '../syntax/Word.js';
import type { Document } from './Document.js';
import { LocationIndex } from './LocationIndex.js';
import { readTree, type Definition } from './readTree.js';
import type { TemplateFile } from './TemplateFile.js';

/** A name that is read from outside, at a word of a statement. */
export interface FreeName {
  word: Word;
  reference: Reference;
}

/** What each name of a template and its partials is bound to. */
export class Bindings {
  /** The names that the kind or a caller gives, or that the template assigns. */
  readonly known: ReadonlySet<string>;
  readonly #definitions = new Map<string, Definition[]>();
  readonly #read = new Set<unknown>();
  readonly #free: Reference[] = [];
  readonly #freeIndex: LocationIndex<Reference>;
  #takesArguments: boolean | undefined;

  constructor(private readonly document: Document) {
    const { analysis, kind, files, given = [] } = document;
    const { aliases = {}, provided = [] } = kind.analysis ?? {};
    this.known = new Set([
      ...(kind.roots ?? []),
      ...Object.keys(aliases),
      ...provided,
      ...given,
      ...analysis.locals.names,
    ]);
    for (const definition of files.flatMap(({ tree }) => tree.definitions))
      getOrCreate(this.#definitions, definition.name, () => []).push(definition);
    for (const reference of analysis.references) {
      const [name] = reference.segments;
      this.#read.add(name);
      if (reference.scope === 'global' && !this.known.has(String(name))) this.#free.push(reference);
    }
    this.#freeIndex = new LocationIndex(this.#free, ({ location }) => location);
  }

  /** It prints or follows names from outside, as a partial does, so any other may be one too. */
  get takesArguments(): boolean {
    if (this.#takesArguments !== undefined) return this.#takesArguments;
    const printed = new Set(
      this.document.analysis.outputs.map(({ expression }) => expression.start),
    );
    return (this.#takesArguments = this.#free.some(
      ({ segments, location }) => segments.length > 1 || printed.has(location.start),
    ));
  }

  /** Every value that a name is given, anywhere. */
  definitionsOf(name: string): readonly Definition[] {
    return this.#definitions.get(name) ?? [];
  }

  /** Something gives it a value, in this file or another. */
  isDefined(name: string): boolean {
    return this.#definitions.has(name);
  }

  /** Whether a `capture` of this name holds a call of a partial. */
  capturesPartial(name: string): boolean {
    return this.definitionsOf(name).some(
      (one) => 'body' in one && readTree(one.body, this.document.liquid).calls.length > 0,
    );
  }

  get definedNames(): string[] {
    return [...this.#definitions.keys()];
  }

  /** Whether it is proved that neither the data nor a caller has a value of this name. */
  isNothing(name: string): boolean {
    const { kind, shapes, lacksCallers } = this.document;
    if (lacksCallers || this.known.has(name) || this.isDefined(name)) return false;
    const isExample = shapes
      .at({ steps: [] })
      .some((root) => root.kind === 'object' && root.isExample);
    return !!kind.roots || (!isExample && !shapes.at({ steps: [name] }).length);
  }

  isVariable(name: string): boolean {
    return this.known.has(name) || this.#read.has(name);
  }

  /** There are none in a statement of which LiquidJS ignores a part, since its words are not as they seem. */
  freeIn(
    statement: Statement,
    file: TemplateFile,
    isWanted: (reference: Reference) => boolean,
  ): FreeName[] {
    const references = this.#freeIndex.startingIn(file.source.file, statement).filter(isWanted);
    if (!references.length || this.document.ignoresPartOf(statement, file)) return [];
    const byStart = new Map(references.map((one) => [one.location.start, one]));
    return withKeys(statement.words).flatMap((word) => {
      const reference = byStart.get(word.start);
      return reference ? { word, reference } : [];
    });
  }
}
