import type { Overview } from './findGaps.js';
import type { Readiness } from './Readiness.js';

export const REPORT_FORMATS = ['html', 'xlsx', 'csv', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** Only the writer that is needed is loaded. */
export async function writeReport(
  format: ReportFormat,
  readiness: Readiness,
  overview: Overview,
): Promise<Uint8Array | string> {
  if (format === 'json') return (await import('./reportJson.js')).reportJson(readiness, overview);
  if (format === 'html')
    return (await import('./page/reportPage.js')).reportPage(readiness, overview);
  const { titleList, worklist } = await import('./worklist.js');
  const { writeCsv, writeWorkbook } = await import('@liquid-pipette/formats/internal-sheets');
  const work = worklist(readiness, overview);
  return format === 'csv'
    ? writeCsv([work], ',')
    : writeWorkbook([work, titleList(readiness, overview)]);
}
