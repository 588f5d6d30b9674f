import type { Liquid } from 'liquidjs';
import { getOrCreate } from '../../objects.js';
import type { AnalyzeOptions } from '../Analysis.js';
import type { Outside } from '../scope/Outside.js';
import type { Values } from '../values/Values.js';
import { answerOf, idOf, shapeOf, type Question } from './Inputs.js';
import type { PartialLoader } from './PartialLoader.js';
import type { Summary } from './Summary.js';

/** A tree of the questions that a partial asks, with a branch for each shape of answer. */
interface Choice {
  question?: Question;
  next?: Map<string, Choice>;
  summary?: Summary;
}

interface Shelf {
  modes: Map<string, Choice>;
  count: number;
}

/** The engine's cache decides how long a partial's tree lives, and its summaries go with it. */
type Shelves = WeakMap<object, Shelf>;

const byEngine = new WeakMap<Liquid, Map<string, Shelves>>();
const MAX_SETTINGS = 8;
const MAX_KEPT = 500;

/** The summaries that one analysis can use: its own, and those that earlier ones on the engine left. */
export class SummaryStore {
  #shelves: Shelves | undefined;
  readonly #opened = new Set<Shelf>();
  readonly #verdicts = new Map<Summary, boolean>();

  constructor(
    private readonly liquid: Liquid,
    private readonly options: AnalyzeOptions,
    private readonly loader: PartialLoader,
  ) {}

  /** The summary for a caller, with its answer to each of the summary's inputs. */
  find(
    partial: object,
    mode: string,
    caller: Outside,
  ): [Summary, (Values | undefined)[]] | undefined {
    const answers: (Values | undefined)[] = [];
    let choice = this.#shelfOf(partial).modes.get(mode);
    while (choice?.question) {
      const answer = answerOf(caller, choice.question);
      answers.push(answer);
      choice = choice.next?.get(shapeOf(answer));
    }
    return choice?.summary && this.#holds(choice.summary) ? [choice.summary, answers] : undefined;
  }

  add(partial: object, mode: string, summary: Summary): void {
    const shelf = this.#shelfOf(partial);
    let choice = getOrCreate(shelf.modes, mode, (): Choice => ({}));
    for (const { question, shape } of summary.inputs) {
      // The partial asks something else once one that it calls has changed.
      if (!choice.next || !isSame(choice.question, question)) choice.next = new Map();
      choice.question = question;
      choice.summary = undefined;
      choice = getOrCreate(choice.next, shape, (): Choice => ({}));
    }
    Object.assign(choice, { question: undefined, next: undefined, summary });
    shelf.count++;
    this.#verdicts.set(summary, true);
  }

  #shelfOf(partial: object): Shelf {
    this.#shelves ??= shelvesFor(this.liquid, this.options);
    const shelf = getOrCreate(this.#shelves, partial, () => ({ modes: new Map(), count: 0 }));
    if (!this.#opened.has(shelf) && shelf.count > MAX_KEPT)
      Object.assign(shelf, { modes: new Map(), count: 0 });
    this.#opened.add(shelf);
    return shelf;
  }

  /** Whether its partials and filters are unchanged. Checking also loads those partials for the render. */
  #holds(summary: Summary): boolean {
    return getOrCreate(this.#verdicts, summary, () => {
      const { loads, filters, summaries } = summary.findings;
      return (
        !summary.isRough &&
        [...filters].every(([name, filter]) => this.liquid.filters[name] === filter) &&
        [...loads].every(([loaded, request]) => this.loader.givesAgain(request, loaded)) &&
        [...summaries].every((inner) => this.#holds(inner))
      );
    });
  }
}

function isSame(one: Question | undefined, other: Question): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

const ASKED_OPTIONS = [
  'filters',
  'tags',
  'aliases',
  'provided',
  'globals',
  'partials',
  'missingPartial',
  'dynamicPartial',
  'candidates',
  'untrusted',
  'completeShape',
] as const;

/** Summaries are shared only where all that the analysis asks of the options is the same. */
function shelvesFor(liquid: Liquid, options: AnalyzeOptions): Shelves {
  const ours = ASKED_OPTIONS.map((name) => options[name]);
  const { operators, outputEscape } = liquid.options;
  const flags = Object.values(liquid.options).filter((value) => typeof value !== 'object');
  const key = JSON.stringify([ours, operators, outputEscape, flags], (_name, value: unknown) =>
    typeof value === 'function' ? idOf(value) : value,
  );
  const bySettings = getOrCreate(byEngine, liquid, () => new Map<string, Shelves>());
  if (!bySettings.has(key) && bySettings.size >= MAX_SETTINGS) bySettings.clear();
  return getOrCreate(bySettings, key, () => new WeakMap());
}
