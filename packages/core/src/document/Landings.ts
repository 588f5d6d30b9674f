import type { TagToken, Token } from 'liquidjs';
import type { Landing, RoughLanding } from '../analysis/FormatName.js';
import type { RuleContext } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import { Cursor, placeAfter, type FormatSyntax } from '../output/formats/Format.js';
import type { Document } from './Document.js';
import type { Part, Sketch } from './sketch/Sketch.js';

type Places = readonly Landing[];

/** Where the parts of a template land in its output, such as in an attribute or a JSON string. */
export class Landings {
  #grammar: ReturnType<FormatSyntax['grammar']> | undefined;
  #afterLiterals: { end: number; place: RoughLanding }[] | undefined;
  #byFile: Map<string | undefined, Map<number, Places>> | undefined;
  /** Each capture and loop is walked once from each place, which also ends recursion. */
  readonly #ends = new Map<Sketch, Map<Landing, Places>>();

  constructor(
    private readonly format: FormatSyntax,
    private readonly document: Document,
  ) {}

  /** Going only by the literal text before the offset. */
  placeOf(offset: number): RoughLanding {
    const { source, literalText } = this.document;
    const cursor = new Cursor(this.#getGrammar());
    this.#afterLiterals ??= literalText().map(({ start, end }) => {
      cursor.pass(source.text.slice(start, end));
      return { end, place: roughly(cursor.place) };
    });
    return (
      lastUpTo(this.#afterLiterals, offset, ({ end }) => end)?.place ??
      roughly(this.#getGrammar().start)
    );
  }

  /** Over all branches. An output in a `capture` lands where that is printed, and nowhere if it never is. */
  at(file: string | undefined, start: number): ReturnType<RuleContext['landingOf']> {
    const grammar = this.#getGrammar();
    if (!this.#byFile) {
      this.#byFile = new Map();
      this.#follow(this.document.sketch, [grammar.start]);
    }
    return { places: this.#byFile.get(file)?.get(start) ?? [], delimiter: grammar.delimiter };
  }

  #getGrammar(): ReturnType<FormatSyntax['grammar']> {
    const { source, literalText } = this.document;
    // A letter stands for the code between the texts.
    return (this.#grammar ??= this.format.grammar(
      literalText()
        .map(({ start, end }) => source.text.slice(start, end))
        .join('x'),
    ));
  }

  #follow(sketch: Sketch, from: Places): Places {
    let places = from;
    for (const part of sketch) places = this.#pass(part, places);
    return places;
  }

  #pass(part: Part, places: Places): Places {
    switch (part.type) {
      case 'text':
        if (!part.text) this.#note(part.token, places);
        return this.#after(part.text, places);
      case 'hole':
        this.#note(part.token, places);
        // What the layout prints first is not followed.
        if ((part.token as TagToken).name === 'layout') return [];
        if (!part.captures?.length) return this.#after(part.text ?? 'x', places);
        return part.captures
          .map((captured) => this.#followOnce(captured, places))
          .reduce(union, part.hasOtherText ? this.#after('x', places) : []);
      case 'choice':
        for (const parts of part.unreached ?? []) this.#follow(parts, places);
        if (!part.branches.length) return places;
        return part.branches.map(({ parts }) => this.#follow(parts, places)).reduce(union);
      case 'loop': {
        // The next turn starts where the last one ended.
        const after = this.#followOnce(part.parts, places);
        return union(after, this.#followOnce(part.parts, after));
      }
      default:
        return places;
    }
  }

  #followOnce(sketch: Sketch, places: Places): Places {
    const known = getOrCreate(this.#ends, sketch, () => new Map<Landing, Places>());
    for (const place of places.filter((one) => !known.has(one))) {
      known.set(place, [place]);
      known.set(place, this.#follow(sketch, [place]));
    }
    return places.map((place) => known.get(place) ?? []).reduce(union, []);
  }

  #after(text: string, places: Places): Places {
    const after = places.map((place) => placeAfter(this.#getGrammar(), place, text));
    return after.length > 1 ? [...new Set(after)] : after;
  }

  #note({ file, begin }: Token, places: Places): void {
    const inFile = this.#byFile && getOrCreate(this.#byFile, file, () => new Map<number, Places>());
    inFile?.set(begin, union(inFile.get(begin) ?? [], places));
  }
}

function union(one: Places, other: Places): Places {
  if (!one.length) return other;
  return other.every((place) => one.includes(place)) ? one : [...new Set([...one, ...other])];
}

function roughly(place: Landing): RoughLanding {
  return place === 'cdata' || place === 'string' || place === 'value' ? place : 'text';
}
