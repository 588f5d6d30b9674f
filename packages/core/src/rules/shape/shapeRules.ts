import type { Rule } from '../../kinds/Rule.js';
import { bareList } from './bare-list.js';
import { neverEqual } from './never-equal.js';
import { objectOutput } from './object-output.js';
import { unknownProperty } from './unknown-property.js';

/** The rules that ask what the data looks like. */
export const shapeRules: readonly Rule[] = [unknownProperty, objectOutput, bareList, neverEqual];
