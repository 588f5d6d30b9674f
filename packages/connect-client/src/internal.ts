// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { compareHosted } from './hosted/compareHosted.js';
export { compileHosted } from './hosted/previewHosted.js';
export { commentedCatalog, toYaml } from './sample/commentedCatalog.js';
export { parseRowList, type RowListOptions } from './sheets/parseRowList.js';
export { parseTitleList, type TitleListOptions } from './sheets/parseTitleList.js';
