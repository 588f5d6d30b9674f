import type { Kind } from '@liquid-pipette/core';
import { FILTERS } from '@liquid-pipette/core/internal-syntax';

/** A kind whose date filters take `'now'` and `'today'` for one moment. With none, it is the same kind. */
export function withClockAt(kind: Kind, now: Date | undefined): Kind {
  if (!now) return kind;
  const names = [...FILTERS].flatMap(([name, { takes }]) => (name && takes === 'date' ? name : []));
  const stopped: Required<Kind>['builtInFilters'] = Object.fromEntries(
    names.map((name) => [
      name,
      (builtIn, [input, ...rest], context) => {
        const operands = [input === 'now' || input === 'today' ? now : input, ...rest];
        const variant = kind.builtInFilters?.[name];
        return variant ? variant(builtIn, operands, context) : builtIn(...operands);
      },
    ]),
  );
  return { ...kind, builtInFilters: { ...kind.builtInFilters, ...stopped } };
}
