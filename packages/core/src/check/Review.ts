import { defaultOperators, type Liquid } from 'liquidjs';
import type { Location } from '../diagnostics/Location.js';
import type { Document } from '../document/Document.js';
import type { Flaw } from '../document/parse/describeFailures.js';
import type { TemplateFile } from '../document/TemplateFile.js';
import type { Problem } from '../kinds/Rule.js';
import { getOrCreate } from '../objects.js';
import type { Finder, RuleDefinition } from '../rules/RuleDefinition.js';
import { DEFINITIONS } from '../rules/rules.js';
import type { Typo } from '../rules/shared/Mistake.js';
import { isPlain } from '../syntax/isPlain.js';
import type { Range } from '../syntax/Range.js';
import { statementAt } from '../syntax/scan.js';
import type { Statement } from '../syntax/Statement.js';
import { acceptedStatements } from './acceptedStatements.js';
import { chooseMisreading, type Attributed } from './chooseMisreading.js';
import { expressionStrings } from './expressionStrings.js';
import { findTypos } from './findTypos.js';

export interface RuleProblem extends Problem {
  rule: string;
  /** What other rules find in this range, which may be wider than the location, follows from it. */
  covers?: Location;
}

type Hook = 'misreadings' | 'mistakes';

const findersOf = (hook: Hook): [rule: string, find: Finder][] =>
  DEFINITIONS.flatMap((rule) =>
    (rule[hook] ?? []).map((find): [string, Finder] => [rule.name, find]),
  );

const reviews = new WeakMap<Document, Review>();

export function reviewOf(document: Document): Review {
  return getOrCreate(reviews, document, () => new Review(document));
}

/**
 * Shows each statement of a document to the rules' finders. What they find belongs to `syntax` if
 * LiquidJS refuses the statement, to `stray-token` if it drops a part, and else to the finder's rule.
 */
export class Review {
  /** Those of the template itself. They are repaired, and so are not among its problems. */
  readonly typos: Attributed<Typo>[];
  readonly #finders = { misreadings: findersOf('misreadings'), mistakes: findersOf('mistakes') };
  #problems: RuleProblem[] | undefined;
  #explained: Map<Problem, Problem> | undefined;

  constructor(private readonly document: Document) {
    this.typos = findTypos(document.own, document);
  }

  problemsOf({ name, check }: RuleDefinition): Problem[] {
    const { document } = this;
    const explained = (this.#explained ??= this.#explainFlaws());
    this.#problems ??= document.files.flatMap((file) => this.#problemsIn(file));
    const found = Array.from(
      check?.(document) ?? [],
      (problem) => explained.get(problem) ?? problem,
    );
    return [
      ...this.#problems.filter(({ rule }) => rule === name),
      ...(explained.size ? new Set(found) : found),
    ];
  }

  /** Only the file that is checked can be fixed. */
  toProblem(
    found: Attributed & Pick<Typo, 'shownAt'>,
    file: TemplateFile,
    covered?: Range,
  ): RuleProblem {
    const { rule, message, severity, fix, isGuess } = found;
    const { start, end } = found.shownAt ?? found;
    const location = file.source.locate(start, end);
    const problem: RuleProblem = { rule, message, severity, location };
    if (fix && file === this.document.own) problem[isGuess ? 'suggestion' : 'fix'] = fix;
    if (covered) problem.covers = file.source.locate(covered.start, covered.end);
    return problem;
  }

  /** LiquidJS says where it gave up. The finders say what the author wrote, and what to write. */
  #explainFlaws(): Map<Problem, Problem> {
    const { own, flaws } = this.document;
    const explained = new Map<Problem, Problem>();
    for (const flaw of own.rejected.keys()) explained.set(flaw, this.#explain(flaw, own));
    for (const file of flaws.length ? this.document.brokenPartials() : []) {
      const typo = findTypos(file, this.document).find(({ rule }) => rule === 'syntax');
      const first = file.flaws.find(({ rule, undeclared }) => rule === 'syntax' && !undeclared);
      const cause = typo ? this.toProblem(typo, file) : first && this.#explain(first, file);
      for (const flaw of flaws)
        if (cause && flaw.location.file === file.source.file) explained.set(flaw, cause);
    }
    return explained;
  }

  #explain(flaw: Flaw, file: TemplateFile): Problem {
    const start = file.rejected.get(flaw) ?? -1;
    const statement = statementAt(file.outline, start);
    const cause = statement?.start === start && this.#causeOfError(statement, file);
    return cause ? this.toProblem(cause, file) : flaw;
  }

  #causeOfError(statement: Statement, file: TemplateFile): Attributed | undefined {
    const cause = chooseMisreading(
      this.#misreadings(statement, file).filter(({ isSymptom }) => !isSymptom),
      statement,
    );
    return cause && { ...cause, rule: 'syntax', severity: undefined };
  }

  #problemsIn(file: TemplateFile): RuleProblem[] {
    const problems: RuleProblem[] = [];
    for (const statement of acceptedStatements(file, this.document))
      this.#examine(statement, file, problems);
    if (file === this.document.own) return problems;
    // A partial is not repaired, so what starts in one of its typos is left out.
    const typos = findTypos(file, this.document);
    const isInTypo = ({ location: { start } }: Problem): boolean =>
      typos.some((typo) => typo.start <= start && start < typo.end);
    return [
      ...typos.map((typo) => this.toProblem(typo, file, typo)),
      ...problems.filter((one) => !isInTypo(one)),
    ];
  }

  #examine(statement: Statement, file: TemplateFile, problems: RuleProblem[]): void {
    const candidates = isPlain(statement) ? [] : this.#misreadings(statement, file);
    const misread = candidates.length ? chooseMisreading(candidates, statement) : undefined;
    if (misread) {
      const isStray =
        misread.isDropped ||
        candidates.some(({ isSymptom }) => isSymptom) ||
        this.document.ignoresPartOf(statement, file);
      const found = isStray ? { ...misread, rule: 'stray-token', severity: undefined } : misread;
      problems.push(this.toProblem(found, file, statement));
      return;
    }
    for (const found of this.#find('mistakes', statement, file))
      problems.push(this.toProblem(found, file, found));
    for (const { string, statement: inner, error } of expressionStrings(statement, file)) {
      const cause =
        error && ((inner && this.#causeOfError(inner, file)) ?? { ...error, rule: 'syntax' });
      if (cause) problems.push(this.toProblem(cause, file, string));
      else if (inner) this.#examine(inner, file, problems);
    }
  }

  #misreadings(statement: Statement, file: TemplateFile): Attributed[] {
    const found = this.#find('misreadings', statement, file).map((one) =>
      apartFromName(one, statement),
    );
    return found.length && usesOwnOperator(statement, file.liquid)
      ? found.filter(({ isSymptom }) => isSymptom)
      : found;
  }

  #find(hook: Hook, statement: Statement, file: TemplateFile): Attributed[] {
    const all: Attributed[] = [];
    for (const [rule, find] of this.#finders[hook]) {
      const found = find(statement, file, this.document);
      if (!found) continue;
      for (const one of 'message' in found ? [found] : found) all.push({ ...one, rule });
    }
    return all;
  }
}

/** In `if(a)`, the parenthesis is all that ends the tag's name. */
function apartFromName(found: Attributed, { args, nameStart }: Statement): Attributed {
  const [first, ...rest] = found.fix ?? [];
  if (first?.start !== args.start || args.start === nameStart) return found;
  return { ...found, fix: [{ ...first, text: ` ${first.text}` }, ...rest] };
}

/** An application may have made `in` or `+` an operator. */
function usesOwnOperator({ words }: Statement, { options: { operators } }: Liquid): boolean {
  const own = Object.keys(operators).filter((name) => !Object.hasOwn(defaultOperators, name));
  return own.some((name) => words.some(({ text }) => text === name.split(' ')[0]));
}
