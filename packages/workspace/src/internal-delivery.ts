// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { checkDelivery } from './delivery/checkDelivery.js';
export type {
  EarlierContent,
  JournalStore,
  OutputFile,
  WriteResult,
} from './delivery/DeliveryDisk.js';
export { deliveriesIn } from './delivery/findDelivery.js';
export { foldersOf } from './delivery/names/foldersOf.js';
export { diskKey, TEMPORARY } from './delivery/names/nameFaults.js';
export { prepareOutput } from './delivery/prepareOutput.js';
export { firstFew } from './delivery/report/firstFew.js';
export { openValidator } from './delivery/schemas/openValidator.js';
export type { Feed, Item, Supply, Wanted } from './delivery/Supply.js';
export { TitleSource } from './TitleSource.js';

export { Comparison } from './delivery/compare/Comparison.js';
export { deliverFully, type Outcome } from './delivery/deliver.js';
export { describeShare, shortForm } from './delivery/readiness/describeGaps.js';
export { findGaps } from './delivery/readiness/findGaps.js';
export { inspectTitles } from './delivery/readiness/inspectTitles.js';
export { gridData } from './delivery/readiness/page/gridData.js';
export { GRID_STYLES } from './delivery/readiness/page/gridStyles.js';
export { mountGrid, type GridView } from './delivery/readiness/page/mountGrid.js';
export type { Readiness } from './delivery/readiness/Readiness.js';
export {
  REPORT_FORMATS,
  writeReport,
  type ReportFormat,
} from './delivery/readiness/writeReport.js';
export { parseJournal } from './delivery/resume/parseJournal.js';
