import type { Context } from 'liquidjs';
import type { Kind } from '../index.js';
import { withLanguage } from '../language/Language.js';
import { unwrapDrop } from '../liquidjs/values.js';
import { collectionFilters } from './filters/collections.js';
import { conversionFilters } from './filters/conversion.js';
import { generatedFilters } from './filters/generated.js';
import { scalarFilters } from './filters/scalars.js';
import { telephonyFilters } from './filters/telephony.js';
import { utilities, type Clock } from './generators.js';
import { QUICKFLO } from './language.js';
import type { PhoneLibrary } from './PhoneLibrary.js';

/** QuickFlo's syntax and filters, for one level of resolution. `find`, `push` and `sum` are built in. */
export function dialect(clock: Clock = () => new Date(), phones?: PhoneLibrary): Kind {
  const filters = Object.entries({
    ...conversionFilters,
    ...collectionFilters,
    ...scalarFilters,
    ...generatedFilters(clock),
    ...telephonyFilters(phones),
  });
  const $util = utilities(clock);
  return withLanguage<Kind>(QUICKFLO, {
    name: 'quickflo',
    syntax: { dollarNames: true, verbatimTags: ['literal'] },
    analysis: {
      filters: Object.fromEntries(filters.map(([name, { signature }]) => [name, signature])),
      aliases: { $this: ['$item'] },
      provided: ['$util'],
      // Otherwise `where: 'status'` could read a step named "status".
      globals: false,
    },
    configure(liquid) {
      for (const [name, { apply, size }] of filters) {
        liquid.registerFilter(name, function (this: { context: Context }, ...operands: unknown[]) {
          const values = operands.map(unwrapDrop);
          if (size) this.context.memoryLimit.use(size(...values));
          return apply(...values);
        });
      }
    },
    prepare: (data) => Object.assign(data, { $util }),
  });
}
