import { writeCsv, writeWorkbook } from '@liquid-pipette/formats/internal-sheets';
import type { Catalog } from '../model/Catalog.js';
import { catalogGrids } from './catalogGrids.js';

/** A catalog as CSV. Types are in the headers, and media items in a section under the titles. */
export function catalogToCsv(catalog: Catalog, delimiter: ',' | '\t' = ','): string {
  return writeCsv(catalogGrids(catalog, 'in headers'), delimiter);
}

/** A catalog as the bytes of an .xlsx workbook. */
export async function catalogToWorkbook(catalog: Catalog): Promise<Uint8Array> {
  return writeWorkbook(catalogGrids(catalog, 'on a sheet'));
}
