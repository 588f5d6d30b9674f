import type { Grid } from '../cells/Grid.js';

/** The writer and its zip library are loaded only when they are needed. */
export async function writeWorkbook(grids: readonly Grid<string | number>[]): Promise<Uint8Array> {
  return (await import('./zipWorkbook.js')).zipWorkbook(grids);
}
