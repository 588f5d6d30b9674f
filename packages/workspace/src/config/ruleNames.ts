import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import { rules } from '@liquid-pipette/core';
import { ntpKind } from '@liquid-pipette/ntp';

/** Warnings that come from a render or from the rule runner, and have no rule object. */
const OTHER_RULES = `unused-disable blank-output empty-attribute ambiguous-tag missing-link
  missing-parent unicode-lookalike ntp-placeholder-in-data ntp-not-json partial-global
  unselected-read csv-formula unescaped-html malformed-csv unclear-date hidden-global file-name
  ntp-range cut-list long-decimal graphql-not-found`.split(/\s+/);

/** All that a config can give a severity. */
export function ruleNames(): string[] {
  const ofKinds = [nameKind(), ntpKind(metadataKind())].flatMap((kind) => kind.rules ?? []);
  return [...[...rules, ...ofKinds].map(({ name }) => name), ...OTHER_RULES];
}
