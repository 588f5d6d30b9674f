import type { Rule } from '@liquid-pipette/core';
import { isStructure } from './isStructure.js';
import type { Knowledge } from './Knowledge.js';

export const hostedPartialJson = (knowledge: Knowledge): Rule => ({
  name: 'hosted-partial-json',
  about: 'On hosted Connect, "json" does not write all of an object or a list of objects.',
  severity: 'error',
  *check({ analysis }) {
    for (const { name, input, location } of analysis.filters) {
      const path = name === 'json' && input.find((one) => isStructure(one, knowledge, analysis));
      if (!path) continue;
      const isList = knowledge.typing(path).types.some(({ kind }) => kind === 'list');
      const outcome = isList
        ? 'as "[object Object],…"'
        : 'with only the properties that the template names, or as null';
      yield {
        message: `Hosted Connect writes ${path.path} ${outcome}. Write the JSON out, one value at a time.`,
        location,
        severity: input.length > 1 ? 'warning' : undefined,
      };
    }
  },
});
