// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { LOCAL_FALSE, LOCAL_TRUE } from './cells/booleanWords.js';
export type { Grid } from './cells/Grid.js';
export { cellName, MAX_REPORTED, Problems, type SheetPlace } from './cells/Problems.js';
export { readId, readText, type Reading } from './cells/Reading.js';
export {
  cleanText,
  isFilled,
  keyOf,
  plainText,
  textOf,
  type Cell,
  type Row,
  type Sheet,
} from './cells/Sheet.js';
export { writeCsv } from './csv/writeCsv.js';
export { uncommented, warnOfHiddenRows } from './tables/listRows.js';
export { parseRowList, type RowListOptions } from './tables/parseRowList.js';
export { readSheets, type SheetOptions } from './tables/readSheets.js';
export { findHeaderRow, repeats, tableOf, type Table } from './tables/Table.js';
export { writeWorkbook } from './xlsx/writeWorkbook.js';
