// A render loads the rules only when it has something to explain.
export { check, fix } from '@liquid-pipette/core';
export { explainSyntaxError, withCauses } from './explain.js';
