export { deliver, type DeliverOptions } from './delivery/deliver.js';
export type { Delivery } from './delivery/Delivery.js';
export type { DeliveryDisk } from './delivery/DeliveryDisk.js';
export { findDelivery } from './delivery/findDelivery.js';
export type { DeliverySummary } from './delivery/report/DeliverySummary.js';
export { titleSupply } from './delivery/titleSupply.js';
