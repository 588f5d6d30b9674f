import type { Document } from '../document/Document.js';
import { MAX_ERRORS } from '../document/parse/describeFailures.js';
import type { TemplateFile } from '../document/TemplateFile.js';
import { DEFINITIONS } from '../rules/rules.js';
import type { Typo } from '../rules/shared/Mistake.js';
import { overlaps, type Range } from '../syntax/Range.js';
import type { Attributed } from './chooseMisreading.js';

/** The typos of a file, in order, with none that overlap. A broken file with very many has none repaired. */
export function findTypos(file: TemplateFile, document: Document): Attributed<Typo>[] {
  const found = DEFINITIONS.flatMap(({ name, typos }) =>
    withoutOverlaps(typos?.(file, document) ?? []).map((typo) => ({ ...typo, rule: name })),
  );
  const typos = withoutOverlaps(found.sort((a, b) => a.start - b.start));
  if (!file.isBroken) return typos.slice(0, MAX_ERRORS);
  if (typos.length > MAX_ERRORS) return [];
  return typos.map((typo) =>
    typo.isText ? typo : { ...typo, rule: 'syntax', severity: undefined },
  );
}

/** It stops at one more than can be shown. */
function withoutOverlaps<T extends Range>(typos: Iterable<T>): T[] {
  const kept: T[] = [];
  for (const typo of typos) {
    if (!kept.some((earlier) => overlaps(earlier, typo)) && kept.push(typo) > MAX_ERRORS) break;
  }
  return kept;
}
