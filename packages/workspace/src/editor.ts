export { complete, type Completion } from './editor/complete.js';
export { definition } from './editor/definition.js';
export { hover, type Hover } from './editor/hover.js';
export { syntaxOf } from './editor/syntaxOf.js';
