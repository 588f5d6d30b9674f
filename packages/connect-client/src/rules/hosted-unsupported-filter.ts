import type { Rule } from '@liquid-pipette/core';
import { HOSTED } from '../hosted/limits.js';

export const hostedUnsupportedFilter: Rule = {
  name: 'hosted-unsupported-filter',
  about: 'A filter, or its number of arguments, is not on the list of hosted Connect.',
  severity: 'warning',
  *check({ analysis, liquid }) {
    for (const { name, argumentCount, location } of analysis.filters) {
      const counts = HOSTED.filters.get(name)?.listed ?? [];
      // One that does not exist at all is for `unknown-filter`.
      if (counts.includes(argumentCount) || !liquid.filters[name]) continue;
      const message = counts.length
        ? `Hosted Connect supports "${name}" with ${counts.join(' or ')} argument${counts.join() === '1' ? '' : 's'}, and this has ${argumentCount}.`
        : `Hosted Connect does not list the filter "${name}" as supported. Use other filters, or try the template there first.`;
      yield { message, location };
    }
  },
};
