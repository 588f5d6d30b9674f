import type { csvToWorkbook } from './csvToWorkbook.js';

/** The writer and its zip library are loaded only when they are needed. */
export async function loadCsvToWorkbook(): Promise<typeof csvToWorkbook> {
  return (await import('./csvToWorkbook.js')).csvToWorkbook;
}
