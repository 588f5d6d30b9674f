import type { Token } from 'liquidjs';
import type { Analysis, Reference } from '../analysis/Analysis.js';
import { FILTERS } from '../language/filters.js';
import type { Operand } from './marks/Marks.js';
import { MEANT, type StandIns } from './StandIns.js';

/** Hears the operands of each run of one filter. */
export type OperandWatcher = (standIns: StandIns, operands: readonly Operand[]) => void;

/** One filter of an expression. */
interface FilterInChain {
  builtIn: string | undefined;
  /** For each operand, the variable that it comes from, if any. */
  variables: readonly (Token | undefined)[];
  /** The filter before it, or `null` for one of the application's. */
  after?: string | null;
}

/** Says which values of one template count as missing. */
export class BlankJudge {
  #references: Map<string, Reference> | undefined;

  /** @param strict Data that is only white space counts too. */
  constructor(
    private readonly analysis: Analysis,
    readonly strict: boolean,
  ) {}

  /** Whether a variable has given a blank text of the data, with no test or `default` to allow that. */
  isBlankData(variable: Token, { value, marked }: Operand): boolean {
    if (!this.strict || marked || typeof value !== 'string' || value.trim()) return false;
    return this.#pathsOf(variable).some(({ steps, guardedSteps }) => guardedSteps < steps.length);
  }

  watcherOf({ builtIn, variables, after }: FilterInChain): OperandWatcher | undefined {
    const row = FILTERS.get(builtIn);
    if (row?.reads === 'default') return this.#fallingBack(variables[1]);
    if (row?.missing === 'handled') return (standIns) => standIns.take();
    if (row?.missing === 'zero')
      return (standIns, operands) =>
        standIns.note(variables.find((one, at) => one && isBlank(operands[at]?.value)));
    if (row?.missing !== 'empty') return undefined;

    // A text that is left empty by another filter of text was not missing.
    const { takes } = FILTERS.get(after ?? undefined) ?? {};
    const isOfList = takes === 'list' || takes === 'sequence';
    const isMissing = (variable: Token, operand: Operand, at: number): boolean => {
      if (at || after === undefined) return this.#isMissing(variable, operand);
      return operand.value == null || (isOfList && operand.value === '');
    };
    // What is sought, or is a count, does not reach the result.
    const printed = variables.map((one, at) =>
      !at || row.args?.[at - 1]?.type === 'scalar' ? one : undefined,
    );
    return (standIns, operands) =>
      standIns.note(printed.find((one, at) => one && isMissing(one, operands[at] as Operand, at)));
  }

  /** A `default` allows a blank, unless it is a variable that has no value either. */
  #fallingBack(fallback: Token | undefined): OperandWatcher {
    return (standIns, [input, other]) => {
      standIns.take();
      const value = input?.value;
      const fallsBack = (value ?? '') === '' || value === false || isEmptyList(value);
      if (fallsBack && fallback && other && this.#isEmptyData(fallback, other))
        standIns.note(fallback);
      else if (fallsBack || isBlank(value)) standIns.note(MEANT);
    };
  }

  #isEmptyData(variable: Token, operand: Operand): boolean {
    if (operand.value !== '') return operand.value == null && this.#isMissing(variable, operand);
    return this.strict && this.#pathsOf(variable).length > 0;
  }

  /** A name of the template's own may be left unassigned on purpose, as a separator is before the first item. */
  #isMissing(variable: Token, operand: Operand): boolean {
    if (operand.value != null) return this.isBlankData(variable, operand);
    const reference = this.#referenceAt(variable);
    const [name, key] = reference?.segments ?? [];
    const isOwn = key === undefined && this.analysis.locals.names.includes(String(name));
    return !isOwn || this.#pathsOf(variable).length > 0;
  }

  /** The data that a variable may be. Before it is assigned, a name stands for a root, which is left out. */
  #pathsOf(variable: Token): Reference['resolved'] {
    const { names } = this.analysis.locals;
    const { resolved = [] } = this.#referenceAt(variable) ?? {};
    return resolved.filter(({ steps }) => steps.length > 1 || !names.includes(String(steps[0])));
  }

  /** It is asked only of a blank, since listing the references takes longer than most renders. */
  #referenceAt(variable: Token): Reference | undefined {
    this.#references ??= new Map(
      this.analysis.references.map((one) => [`${one.location.start} ${one.text}`, one]),
    );
    return this.#references.get(`${variable.begin} ${variable.getText()}`);
  }
}

function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && !value.trim());
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && !value.length;
}
