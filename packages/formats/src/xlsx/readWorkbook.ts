import { PipetteError } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Sheet } from '../cells/Sheet.js';
import { Archive } from './Archive.js';
import { CellFormat } from './CellFormat.js';
import type { Book } from './cellValue.js';
import { DamagedWorkbook } from './DamagedWorkbook.js';
import { readWorksheet } from './readWorksheet.js';
import { readContents, readFormats, readRelations, readSharedStrings } from './workbookParts.js';

const SAVE_AS = 'Save it as an Excel workbook (.xlsx), or as CSV.';

/** The sheets of an .xlsx file. */
export function readWorkbook(bytes: Uint8Array, file: string, maxBytes = 100_000_000): Sheet[] {
  const refuse = (why: string): PipetteError =>
    PipetteError.input('invalid-workbook', `${file} ${why}`);
  // An encrypted workbook is wrapped in the container that .xls files have.
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    const isEncrypted = new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
    throw refuse(
      isEncrypted
        ? 'is encrypted. Save a copy with no password or protection label.'
        : `is in the old .xls format. ${SAVE_AS}`,
    );
  }
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) throw refuse(`is not an .xlsx workbook. ${SAVE_AS}`);

  try {
    const archive = new Archive(bytes, file, maxBytes);
    const main = readRelations(archive, '').find(({ type }) => type === 'officeDocument');
    const path = main?.path ?? 'xl/workbook.xml';
    const sheets = path.endsWith('.xml') && archive.has(path) ? sheetsOf(archive, path, file) : [];
    if (!sheets.length) throw refuse(`is not an .xlsx workbook. ${SAVE_AS}`);
    return sheets;
  } catch (error) {
    if (!(error instanceof DamagedWorkbook)) throw error;
    throw refuse(`is damaged: ${error.message}. Save or download it again.`);
  }
}

function sheetsOf(archive: Archive, path: string, file: string): Sheet[] {
  const { sheets, dateSystem, isUncalculated } = readContents(archive, path);
  const relations = readRelations(archive, path);
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relations.find(({ type, path }) => type === wanted && archive.has(path))?.path,
  );
  const patterns = styles ? readFormats(archive, styles) : [];
  const formats = new Map<string | number, CellFormat>();
  const book: Book = {
    strings: strings ? readSharedStrings(archive, strings) : [],
    formatOf(style) {
      const pattern = patterns[style] ?? (style ? undefined : 0);
      if (pattern === undefined) return undefined;
      return getOrCreate(formats, pattern, () => new CellFormat(pattern, dateSystem === '1904'));
    },
    dateSystem,
    isUncalculated,
  };
  const parts = new Map(relations.map((relation) => [relation.id, relation]));
  return sheets.flatMap(({ name, relation, isHidden }) => {
    // An old macro module is listed as a sheet with no part.
    if (relation === '') return [];
    const part = parts.get(relation ?? '');
    if (!part) throw new DamagedWorkbook(`its sheet "${name}" is missing`);
    if (part.type !== 'worksheet') return [];
    return [{ file, name, isHidden, ...readWorksheet(archive, part.path, book) }];
  });
}
