import type { Problems, Warn } from '../cells/Problems.js';
import type { Sheet } from '../cells/Sheet.js';
import type { IsHeader } from '../csv/findDelimiter.js';
import { readCsv } from '../csv/readCsv.js';
import { splitSections } from './splitSections.js';
import { withoutMarkdown } from './withoutMarkdown.js';

export interface SheetOptions {
  /** Hears of what was read in one of two possible ways, or left out. */
  onWarning?: Warn;
  /** How much of a workbook may be unpacked. Default: 100 MB. */
  maxUnpackedBytes?: number;
}

interface SheetReading {
  isHeader: IsHeader;
  /** Whether a row with only this name in brackets starts a sheet of its own. */
  isSection?(name: string): boolean;
  problems: Problems;
  maxUnpackedBytes?: number;
}

/** Text is CSV, and bytes are a workbook, whose reader is loaded only then. */
export async function readSheets(
  content: string | Uint8Array,
  file: string,
  { isHeader, isSection = () => false, problems, maxUnpackedBytes }: SheetReading,
): Promise<Sheet[]> {
  const sectionsOf = (sheet: Sheet): Sheet[] =>
    splitSections(withoutMarkdown(sheet, problems), isSection);
  if (typeof content === 'string') return sectionsOf(readCsv(content, file, isHeader, problems));
  const { readWorkbook } = await import('../xlsx/readWorkbook.js');
  return readWorkbook(content, file, maxUnpackedBytes).flatMap(sectionsOf);
}
