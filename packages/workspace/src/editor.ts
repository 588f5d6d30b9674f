export type { Completion, Hover } from '@liquid-pipette/core/internal-editor';
export { complete, definition, hover, rename } from './editor/answers.js';
export { syntaxOf } from './editor/syntaxOf.js';
