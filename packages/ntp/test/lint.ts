import { check, fix, liquidKind } from '@liquid-pipette/core';
import { underlinedBy } from '@liquid-pipette/fixtures';
import { ntpKind } from '../src/index.js';

const options = { kind: ntpKind(liquidKind, { inputs: { file1: 'Feature' } }) };

export const underlined = (rule, template) =>
  underlinedBy(rule, template, check(template, options));
export const fixed = (template) => fix(template, options).output;
