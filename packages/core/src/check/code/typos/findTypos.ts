import type { RuleContext } from '../../../kinds/Rule.js';
import { MAX_ERRORS } from '../../describeFaults.js';
import type { LooseNames } from '../looseNames.js';
import type { CodeFile } from '../readFiles.js';
import { badClosers } from './badClosers.js';
import { badOpeners } from './badOpeners.js';
import { foreignTags } from './foreignTags.js';
import type { Typo } from './Typo.js';

/** The typos of a file, in order, with none that overlap. A file with very many has none repaired. */
export function findTypos(
  file: CodeFile,
  context: RuleContext,
  names: LooseNames,
  isBroken: boolean,
): Typo[] {
  const finders = [
    badClosers(file, context.liquid, isBroken),
    badOpeners(file, context, (name) => names.isVariable(name)),
    foreignTags(file, context.liquid, isBroken),
  ];
  const typos: Typo[] = [];
  for (const finder of finders) {
    for (const typo of finder) {
      if (typos.some(({ start, end }) => start < typo.end && typo.start < end)) continue;
      if (typos.length === MAX_ERRORS)
        return isBroken ? [] : typos.sort((a, b) => a.start - b.start);
      typos.push(
        isBroken && !typo.isText ? { ...typo, rule: 'syntax', severity: undefined } : typo,
      );
    }
  }
  return typos.sort((a, b) => a.start - b.start);
}
