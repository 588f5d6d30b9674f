import type { Location } from '@liquid-pipette/core';
import { signal } from '@preact/signals';

export const isDataFolded = signal(false);
/** A place in the data that its editor is to go to. */
export const dataRequest = signal<Location | undefined>(undefined);

export function showInData(location: Location): void {
  isDataFolded.value = false;
  dataRequest.value = { ...location };
}
