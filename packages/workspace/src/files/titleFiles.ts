import type { Catalog } from '@liquid-pipette/connect-client';
import type { TitleListOptions } from '@liquid-pipette/connect-client/internal';
import type { SheetOptions } from '@liquid-pipette/connect-client/sheets';
import { decode } from '@liquid-pipette/formats';
import type { RowListOptions } from '@liquid-pipette/formats/internal-sheets';
import { isImportFile } from './isImportFile.js';
import type { TextFile } from './TextFiles.js';

type Content = Uint8Array | string;

interface ReadOptions {
  /** Hears of the file's text, which a workbook does not have. */
  onRead?(file: TextFile): void;
}

const WORKBOOK_NAME = /\.(?:xls[xmb]?|f?ods|numbers)$/i;
/** Every JSON or YAML catalog has this key, whatever its file is called. */
const VERSION_KEY = /(?:^|[{,])[ \t]*["']?version["']?\s*:\s*1\b/m;
const ID_HEADER = /(?:^|[,;\t|])[ "]*(?:house[ _-]?)?id[ "]*(?:$|[,;\t|])/im;

/** A catalog from JSON, YAML, CSV or a workbook. Only the reader that it needs is loaded. */
export async function readCatalog(
  content: Content,
  name: string,
  options: SheetOptions & ReadOptions = {},
): Promise<Catalog> {
  const given = textOrWorkbook(content, name, options);
  if (typeof given === 'string' && !isCsv(given, name))
    return (await import('@liquid-pipette/connect-client')).parseCatalog(given, name, options);
  const { parseSheetCatalog } = await import('@liquid-pipette/connect-client/sheets');
  return parseSheetCatalog(given, name, options);
}

/** The ids in a text file, CSV or a workbook. */
export async function readTitleList(
  content: Content,
  name: string,
  options: TitleListOptions & ReadOptions = {},
): Promise<string[]> {
  const given = textOrWorkbook(content, name, options);
  const { parseTitleList } = await import('@liquid-pipette/connect-client/internal');
  return parseTitleList(given, name, options);
}

/** The variables of each row of a text file, CSV or a workbook. */
export async function readRowList(
  content: Content,
  name: string,
  options: RowListOptions & ReadOptions,
): Promise<Record<string, string>[]> {
  const { parseRowList } = await import('@liquid-pipette/formats/internal-sheets');
  return parseRowList(textOrWorkbook(content, name, options), name, options);
}

function textOrWorkbook(content: Content, name: string, { onRead }: ReadOptions): Content {
  if (typeof content !== 'string' && isContainer(content)) return content;
  // Exports are often text or a web page under a workbook's name. Its reader says what to do.
  if (WORKBOOK_NAME.test(name))
    return typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const file = { ...decode(content, name), name };
  onRead?.(file);
  return file.text;
}

/** A zip file, or the container of .xls and of encrypted workbooks. */
function isContainer(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  return start === 'PK\x03\x04' || start === '\xd0\xcf\x11\xe0';
}

function isCsv(text: string, name: string): boolean {
  if (/\.(?:json|ya?ml)$/i.test(name) || /^\s*\{(?!\{)/.test(text)) return false;
  const looksLikeCsv =
    /\.(?:csv|tsv)$/i.test(name) || ID_HEADER.test(text.slice(0, 10_000)) || isImportFile(text);
  return looksLikeCsv && !(VERSION_KEY.test(text) && /^["']?titles["']?\s*:/m.test(text));
}
