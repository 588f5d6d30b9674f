export { catalogToCsv, catalogToWorkbook } from './sample/writeSheets.js';
export { parseSheetCatalog } from './sheets/parseSheetCatalog.js';
export type { SheetOptions } from '@liquid-pipette/formats/internal-sheets';
