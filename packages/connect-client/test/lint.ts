import { check, fix } from '@liquid-pipette/core';
import { underlinedBy } from '@liquid-pipette/fixtures';
import { metadataKind, nameKind } from '../src/index.js';
import { sharedCatalog } from './support.js';

function optionsFor({ file, catalog, name } = {}) {
  return { file, kind: (name ? nameKind : metadataKind)({ catalog: catalog && sharedCatalog }) };
}

export const underlined = (rule, template, options) =>
  underlinedBy(rule, template, check(template, optionsFor(options)));
export const fixed = (template, options) => fix(template, optionsFor(options)).output;
