import type { IsHeader } from './csv/findDelimiter.js';
import { readCsv } from './csv/readCsv.js';
import type { Problems, Warn } from './Problems.js';
import type { Sheet } from './Sheet.js';
import { splitSections } from './sheetRoles.js';
import { withoutMarkdown } from './withoutMarkdown.js';

export interface SheetOptions {
  /** Hears of what was read in one of two possible ways, or left out. */
  onWarning?: Warn;
  /** How much of a workbook may be unpacked. Default: 100 MB. */
  maxUnpackedBytes?: number;
}

/** Text is CSV, and bytes are a workbook, whose reader is loaded only then. */
export async function readSheets(
  content: string | Uint8Array,
  file: string,
  how: { isHeader: IsHeader; problems: Problems; maxUnpackedBytes?: number },
): Promise<Sheet[]> {
  const sectionsOf = (sheet: Sheet): Sheet[] => splitSections(withoutMarkdown(sheet, how.problems));
  if (typeof content === 'string')
    return sectionsOf(readCsv(content, file, how.isHeader, how.problems));
  const { readWorkbook } = await import('./xlsx/readWorkbook.js');
  return readWorkbook(content, file, how.maxUnpackedBytes ?? 100_000_000).flatMap(sectionsOf);
}
