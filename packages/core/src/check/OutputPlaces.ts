import type { Template } from 'liquidjs';
import type { Landing, Place } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import type { RuleContext } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import { Cursor, type Format } from '../output/formats/Format.js';
import type { Range } from '../syntax/Range.js';
import { findLandings, landingKey } from './findLandings.js';

interface Parsed {
  text: string;
  literalText(): readonly Range[];
  templates: readonly Template[];
  loader: PartialLoader;
}

/** Where the parts of a template land in its output, such as in an attribute or a JSON string. */
export class OutputPlaces {
  // Most checks ask for none of these, so each is worked out on first use.
  #grammar: ReturnType<Format['grammar']> | undefined;
  #afterLiterals: Map<number, Place> | undefined;
  #landings: Map<string, Set<Landing>> | undefined;

  constructor(
    private readonly format: Format,
    private readonly parsed: Parsed,
  ) {}

  placeOf(offset: number): Place {
    const places = (this.#afterLiterals ??= this.#findPlacesAfterLiterals());
    const literalEnd = places.has(offset)
      ? offset
      : lastUpTo(this.parsed.literalText(), offset, ({ end }) => end)?.end;
    return places.get(literalEnd ?? -1) ?? roughly(this.#getGrammar().start);
  }

  landingOf({
    file,
    start,
  }: {
    file?: string;
    start: number;
  }): ReturnType<RuleContext['landingOf']> {
    const grammar = this.#getGrammar();
    this.#landings ??= findLandings(this.parsed.templates, grammar, this.parsed.loader);
    const places = [...(this.#landings.get(landingKey(file, start)) ?? [])];
    return { places, delimiter: grammar.delimiter };
  }

  #getGrammar(): ReturnType<Format['grammar']> {
    const { text, literalText } = this.parsed;
    if (!this.#grammar) {
      const literals = literalText().map(({ start, end }) => text.slice(start, end));
      // A letter stands for the code between them.
      this.#grammar = this.format.grammar(literals.join('x'));
    }
    return this.#grammar;
  }

  /** By the offset at which each stretch of literal text ends. */
  #findPlacesAfterLiterals(): Map<number, Place> {
    const { text, literalText } = this.parsed;
    const cursor = new Cursor(this.#getGrammar());
    const places = new Map<number, Place>();
    for (const { start, end } of literalText()) {
      cursor.pass(text.slice(start, end));
      places.set(end, roughly(cursor.place));
    }
    return places;
  }
}

function roughly(place: Landing): Place {
  return place === 'cdata' || place === 'string' || place === 'value' ? place : 'text';
}
