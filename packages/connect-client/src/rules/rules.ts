import type { Rule } from '@liquid-pipette/core';
import type { Catalog } from '../model/Catalog.js';
import { hostedContains } from './hosted-contains.js';
import { hostedDotFilter } from './hosted-dot-filter.js';
import { hostedPartialJson } from './hosted-partial-json.js';
import { hostedUnfetched } from './hosted-unfetched.js';
import { hostedUnsupportedFilter } from './hosted-unsupported-filter.js';
import { hostedUnsupportedTag } from './hosted-unsupported-tag.js';
import { Knowledge } from './Knowledge.js';
import { objectOutput } from './object-output.js';
import { unescapedOutput } from './unescaped-output.js';

export function connectRules(catalog: Catalog | undefined): Rule[] {
  const knowledge = new Knowledge(catalog);
  const typed = [
    objectOutput,
    unescapedOutput,
    hostedUnfetched,
    hostedDotFilter,
    hostedPartialJson,
  ];
  return [
    ...typed.map((rule) => rule(knowledge)),
    hostedContains,
    hostedUnsupportedTag,
    hostedUnsupportedFilter,
  ];
}
