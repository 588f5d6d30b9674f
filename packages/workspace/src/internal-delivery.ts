// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { checkDelivery } from './delivery/checkDelivery.js';
export type {
  EarlierContent,
  JournalStore,
  OutputFile,
  WriteResult,
} from './delivery/DeliveryDisk.js';
export { deliveriesIn } from './delivery/findDelivery.js';
export { diskKey, TEMPORARY } from './delivery/names/nameFaults.js';
export { prepareOutput } from './delivery/prepareOutput.js';
export { firstFew } from './delivery/report/firstFew.js';
export { openValidator } from './delivery/schemas/openValidator.js';
export type { Feed, Item, Supply, Wanted } from './delivery/Supply.js';
export { TitleSource } from './TitleSource.js';
