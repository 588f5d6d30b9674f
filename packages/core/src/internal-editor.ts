// For Pipette's own packages, as `internal.ts` is. It is all that an editor needs, and has no renderer until that is asked for.
export { checkAsync } from './check/check.js';
export { complete, type CompleteOptions, type Completion } from './editor/complete.js';
export { Cursor } from './editor/Cursor.js';
export { definition } from './editor/definition.js';
export type { Edited } from './editor/Edited.js';
export { findTarget } from './editor/findTarget.js';
export { hover, type Hover } from './editor/hover.js';
export { findLocal, rename, type Renamed } from './editor/rename.js';
export { formatOfName } from './render/chooseFormat.js';
