import { didYouMean, type Rule } from '@liquid-pipette/core';
import { definitionName } from '../job/placeholders.js';
import { definedNames } from './definedNames.js';
import { writtenPlaceholders } from './writtenPlaceholders.js';

const PATH = /^[\w.$[\]-]+$/;

export const ntpUndefinedPlaceholder: Rule = {
  name: 'ntp-undefined-placeholder',
  about: 'A {{name}} is not among the definitions of the job.',
  severity: 'error',
  *check(context) {
    const { source } = context;
    if (!source.text.includes('{{')) return;
    const { names, patterns, incomplete } = definedNames(context);
    if (incomplete) return;
    const isDefined = (name: string): boolean =>
      names.has(name) || patterns.some((one) => one.test(name));
    for (const { content, start, end, isLiquid } of writtenPlaceholders(context, names)) {
      if (isLiquid || !PATH.test(content) || isDefined(definitionName(content, isDefined)))
        continue;
      yield {
        message: `The job does not define "${content}".${didYouMean(content, names) || ' Add it to "definitions".'}`,
        location: source.locate(start, end),
        // A fragment may get its definitions from the job that it is put into.
        severity: names.size ? 'error' : 'warning',
      };
    }
  },
};
