import { offer } from '../../kinds/Rule.js';
import { unknownFilters } from '../../analysis/unknownFilters.js';
import { FILTERS, nameInLiquid } from '../../language/filters.js';
import type { RuleDefinition } from '../RuleDefinition.js';

export const unknownFilter: RuleDefinition = {
  name: 'unknown-filter',
  about: 'A filter does not exist, so LiquidJS skips it.',
  severity: 'error',
  *check({ analysis, liquid, kind, textAt }) {
    for (const { name, location, message, isMisspelt } of unknownFilters(analysis, liquid)) {
      // An application may register filters that a check of plain Liquid does not know.
      const severity = kind.name === 'liquid' && !isMisspelt ? 'warning' : 'error';
      const undeclared = { kind: 'filter', name, count: 1 } as const;
      const meant = nameInLiquid(FILTERS, name) ?? name.toLowerCase();
      if (!liquid.filters[meant]) {
        yield { message, location, severity, undeclared };
        continue;
      }
      const edits = [{ start: location.start, end: location.end, text: meant }];
      yield {
        message: `There is no filter "${name}", so it does nothing. Liquid calls it "${meant}".`,
        location,
        severity,
        undeclared,
        ...offer(textAt(location) === name ? edits : undefined, kind.name !== 'liquid'),
      };
    }
  },
};
