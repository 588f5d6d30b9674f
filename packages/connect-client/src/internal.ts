// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { compareHosted } from './hosted/compareHosted.js';
export { compileHosted } from './hosted/previewHosted.js';
export { commentedCatalog } from './sample/commentedCatalog.js';
export { parseTitleList, type TitleListOptions } from './sheets/parseTitleList.js';
export { importGrid } from './sample/importGrid.js';
export { coverageOf } from './catalog/Coverage.js';
export { isEmpty } from './kinds/attributeMistakes.js';
export type { EmptyAttribute } from './kinds/validateAttributes.js';
export { recordBehind, type RecordName } from './resolve/recordBehind.js';
