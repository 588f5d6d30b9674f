import type { Reference } from '../../analysis/Analysis.js';
import { closeSpelling } from '../../diagnostics/closeSpelling.js';
import type { Location } from '../../diagnostics/Location.js';
import type { RuleContext } from '../../kinds/Rule.js';
import { getOrCreate, ownValue } from '../../objects.js';
import { COMPARISONS, isName, isOneOf, type Word } from '../../syntax/Word.js';
import { needsQuotes } from './habits/bareText.js';
import { rewrite, type Mistake } from './Mistake.js';
import { argumentsOf, type Statement } from './Statement.js';

const CONSTANTS: Readonly<Record<string, string>> = {
  True: 'true',
  TRUE: 'true',
  False: 'false',
  FALSE: 'false',
  None: 'nil',
  NULL: 'nil',
  Null: 'nil',
  Nil: 'nil',
  NIL: 'nil',
  undefined: 'nil',
};
const MAX_SPELLINGS = 500;
const DATE = /^\d{4}-\d\d-\d\d$/;
const JINJA_LOOP = /^loop\.(index0?|first|last|length)$/;
/** More likely a property that has lost its path, or a variable that was never assigned. */
const LIKE_A_VARIABLE = /^(?:id|name|slug|title|[a-z]+(?:[A-Z][a-z]|_[a-z]).*)$/;
const NUMERIC_FILTERS = [
  'plus',
  'minus',
  'times',
  'divided_by',
  'modulo',
  'round',
  'at_least',
  'at_most',
  'slice',
  'concat',
  'truncate',
];

/** The names that a template reads from the data and never assigns, and that are meant otherwise. */
export class LooseNames {
  readonly #byFile = new Map<string | undefined, Map<number, Reference>>();
  readonly #known: Set<string>;
  readonly #spellings: string[];
  readonly #read = new Set<unknown>();
  readonly #hasFixedRoots: boolean;
  /** It prints or follows names from outside, as a partial does, so any other may be one too. */
  #takesArguments = false;
  readonly #isMisspelt = new Map<string, boolean>();

  constructor(private readonly context: RuleContext) {
    const { analysis, kind } = context;
    const { aliases = {}, provided = [] } = kind.analysis ?? {};
    this.#known = new Set([
      ...(kind.roots ?? []),
      ...Object.keys(aliases),
      ...provided,
      ...analysis.locals.names,
    ]);
    this.#spellings = [...this.#known].slice(0, MAX_SPELLINGS);
    this.#hasFixedRoots = !!kind.roots;
    const printed = new Set(analysis.outputs.map(({ expression }) => expression.start));
    for (const reference of analysis.references) {
      const { scope, segments, location } = reference;
      this.#read.add(segments[0]);
      if (scope !== 'global' || this.#known.has(String(segments[0]))) continue;
      this.#takesArguments ||= segments.length > 1 || printed.has(location.start);
      const { text } = reference;
      const isSuspect = this.#hasFixedRoots
        ? segments.length === 1
        : !!ownValue(CONSTANTS, text) || DATE.test(text);
      if (!isSuspect && !JINJA_LOOP.test(text)) continue;
      getOrCreate(this.#byFile, location.file, () => new Map()).set(location.start, reference);
    }
  }

  locationsIn(file: string | undefined): Location[] {
    return Array.from(this.#byFile.get(file)?.values() ?? [], ({ location }) => location);
  }

  isRoot(name: string): boolean {
    return this.context.kind.roots?.includes(name) ?? false;
  }

  isVariable(name: string): boolean {
    return this.#known.has(name) || this.#read.has(name);
  }

  mistakesIn(statement: Statement, file: string | undefined): Mistake[] {
    const loose = this.#byFile.get(file);
    if (!loose) return [];
    const found: Mistake[] = [];
    let texts: Set<Word> | undefined;
    for (const word of statement.words.flatMap((one) => [one, ...(one.keys?.flat() ?? [])])) {
      const reference = loose.get(word.start);
      if (!reference) continue;
      const foreign = this.#foreignName(word, reference, statement);
      if (foreign) found.push({ ...foreign, severity: this.#hasFixedRoots ? 'error' : 'warning' });
      else if (this.#isText(word, file) && (texts ??= placesOfText(statement)).has(word)) {
        const cause = `Nothing is named "${word.text}", and text needs quotes.`;
        found.push(
          needsQuotes(
            [word],
            cause,
            statement.quote,
            !this.#takesArguments || /^\d/.test(word.text),
          ),
        );
      }
    }
    return found;
  }

  #foreignName(word: Word, { within }: Reference, { isCondition }: Statement): Mistake | undefined {
    const constant = ownValue(CONSTANTS, word.text);
    if (constant) {
      // `default: None` may as well be the word.
      const isCertain = isCondition || constant !== 'nil';
      return rewrite(
        word,
        `Liquid reads "${word.text}" as the name of a variable.`,
        constant,
        isCertain,
      );
    }
    const isInLoop = JINJA_LOOP.test(word.text) && within.some(({ tag }) => tag === 'for');
    return isInLoop
      ? rewrite(word, 'In Liquid the loop is named "forloop".', `for${word.text}`)
      : undefined;
  }

  #isText(word: Word, file: string | undefined): boolean {
    if (!isName(word)) return false;
    if (DATE.test(word.text)) return true;
    // In a partial it may be an argument that one caller leaves out.
    if (
      !this.#hasFixedRoots ||
      file !== this.context.source.file ||
      LIKE_A_VARIABLE.test(word.text)
    )
      return false;
    return !getOrCreate(
      this.#isMisspelt,
      word.text,
      () => !!closeSpelling(word.text, this.#spellings),
    );
  }
}

/** The words that stand where text is usual: compared, given to a filter, or in brackets. */
function placesOfText({ tag, words, filters }: Statement): Set<Word> {
  const compared = words.filter(
    (_word, at) => tag === 'when' || isOneOf(words[at - 1], COMPARISONS),
  );
  const given = filters.filter(({ name }) => !isOneOf(name, NUMERIC_FILTERS)).flatMap(argumentsOf);
  const keys = words.flatMap(({ keys: all = [] }) => all);
  return new Set([...compared, ...[...given, ...keys].filter(({ length }) => length === 1).flat()]);
}
