import type { Use } from '../../selection/Selection.js';
import { property, propertyAt } from '../expressions/property.js';
import { familyOf, type FormatFamily, type FormatName } from '../FormatName.js';
import type { Interpreter } from '../Interpreter.js';
import { itemsOf } from '../values/items.js';
import { joinAll } from '../values/join.js';
import { textFrom, textsOf } from '../values/texts.js';
import { listOf, SCALAR, values, type Values } from '../values/Values.js';
import type { FilterReader } from './FilterCall.js';

/** Stands for a filter's input or argument, or a tag's argument, before any data is known. */
export interface Operand {
  /** Declares that this much of the value is read. */
  read(use: Use): Operand;
  /** The value at a key, or at every key when none is given. */
  get(key?: string | number | Operand): Operand;
  /** The items of a list. Any other value is its own item. */
  items(): Operand;
  /** A root that the filter or tag takes from the context, as a translation takes `locale`. */
  root(name: string): Operand;
  /** This value or one of the others. */
  or(...others: readonly Operand[]): Operand;
  /** A new list with this as its items. */
  toList(): Operand;
  /** This value as text that is already escaped for a format, and so is not escaped again. */
  escapedAs(format: FormatName): Operand;
}

/**
 * Says what a filter reads. It returns an operand when the result is, or holds, a part of the data
 * that the template may read further. It returns nothing when it has declared all that the result
 * is made from.
 */
export type FilterSignature = (input: Operand, ...args: Operand[]) => unknown;

export function readerFrom(signature: FilterSignature): FilterReader {
  return ({ run, token, input, args }) => {
    const result = signature(toOperand(run, input), ...args.map((set) => toOperand(run, set)));
    if (result instanceof SetOperand && result.escapedFor)
      run.findings.escapingFilters.set(token.name, result.escapedFor);
    const computed = values({ opaque: true, texts: textsOf(input) });
    // A filter may also return a constant of its own, so the result is never taken as known.
    return result instanceof SetOperand ? inexact(result.set) : computed;
  };
}

function inexact(set: Values): Values {
  const list = set.list && inexact(set.list);
  return set.paths.length && !list ? set : joinAll([values({ ...set, list }), SCALAR]);
}

export function toOperand(run: Interpreter, set: Values): Operand {
  return new SetOperand(run, set);
}

class SetOperand implements Operand {
  constructor(
    private readonly run: Interpreter,
    readonly set: Values,
    readonly escapedFor?: FormatFamily,
  ) {}

  read(use: Use): Operand {
    this.run.needs.use(this.set, use);
    return this;
  }

  get(key?: string | number | Operand): Operand {
    const { run, set } = this;
    if (typeof key === 'string' || typeof key === 'number')
      return this.#of(property(run, set, key));
    return this.#of(propertyAt(run, set, key instanceof SetOperand ? key.set : SCALAR));
  }

  items(): Operand {
    this.read('presence');
    return this.#of(itemsOf(this.set));
  }

  root(name: string): Operand {
    const { run } = this;
    // `context.get` finds a variable of that name first, and `context.environments` does not.
    return this.#of(joinAll([run.lookUp(name), run.fromData(name)]));
  }

  or(...others: readonly Operand[]): Operand {
    return this.#of(joinAll([this, ...others].map((operand) => (operand as SetOperand).set)));
  }

  toList(): Operand {
    return this.#of(listOf(this.set));
  }

  escapedAs(format: FormatName): Operand {
    this.read('text');
    return new SetOperand(this.run, textFrom([this.set], familyOf(format)), familyOf(format));
  }

  #of(set: Values): Operand {
    return new SetOperand(this.run, set);
  }
}
