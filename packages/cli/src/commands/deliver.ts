import { findDelivery } from '@liquid-pipette/workspace/delivery';
import { deliverToFolder, type DeliveryFlags } from '../delivery/deliverToFolder.js';
import { openWorkspace } from '../settings/openWorkspace.js';

export async function deliver(name: string, flags: DeliveryFlags): Promise<void> {
  await deliverToFolder(await findDelivery(await openWorkspace(flags), name), flags);
}
