export { findingsOf } from './features/checking.js';
export { liquidEditor } from './liquidEditor.js';
export type { LiquidEditorOptions } from './service/options.js';
