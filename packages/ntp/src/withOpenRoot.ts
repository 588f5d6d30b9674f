import { didYouMean, type Shape } from '@liquid-pipette/core';

/** In a job, an unknown root is an input that was not declared, which has a rule of its own. */
export function withOpenRoot(root: Shape | undefined): Shape | undefined {
  if (root?.kind !== 'object') return root;
  return {
    ...root,
    judgeKey(key) {
      const objection = root.judgeKey?.(key);
      const isMisspelt = didYouMean(String(key), Object.keys(root.fields)) !== '';
      return isMisspelt || objection?.message ? objection : undefined;
    },
  };
}
