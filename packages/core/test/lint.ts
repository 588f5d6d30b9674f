import { underlinedBy } from '@liquid-pipette/fixtures';
import { check, fix } from '../src/index.js';

export const underlined = (rule, template) => underlinedBy(rule, template, check(template));
export const fixed = (template) => fix(template).output;
