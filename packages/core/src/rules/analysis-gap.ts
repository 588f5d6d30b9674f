import type { Rule } from '../check/Rule.js';

export const analysisGap: Rule = {
  name: 'analysis-gap',
  about: 'The analysis cannot know what is read, so more is fetched.',
  severity: 'warning',
  check: ({ analysis }) => analysis.gaps.map(({ message, location }) => ({ message, location })),
};
