// A render loads the rules only when it has something to explain.
export { check, fix } from '@liquid-pipette/core';
export { checkAmong, fixBy } from '@liquid-pipette/core/internal';
export { explainSyntaxError, withCauses } from './explain.js';
