import { documentOf } from '../document/readDocument.js';
import type { Rule } from '../kinds/Rule.js';
import { DEFINITIONS } from '../rules/rules.js';
import { reviewOf } from './Review.js';

/** The rules for every kind of template. */
export const rules: readonly Rule[] = DEFINITIONS.map((definition) => ({
  name: definition.name,
  about: definition.about,
  severity: definition.severity,
  dependsOnCallers: definition.dependsOnCallers,
  check: (context) => reviewOf(documentOf(context)).problemsOf(definition),
}));
