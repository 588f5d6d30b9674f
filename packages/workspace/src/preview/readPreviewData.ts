import type { Diagnostic } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/formats';
import { isCatalog, parseData } from '../files/parseData.js';
import { readCatalog } from '../files/titleFiles.js';
import type { PreviewData } from './types.js';

const SHEET_NAME = /\.(?:csv|tsv|xls[xmb]?|f?ods|numbers)$/i;
/** A first line with cells and no key, as when rows are copied from a spreadsheet. */
const HEADER_ROW = /^(?:["\p{L}]|\{\{)[^:\n]*[,;\t][^:\n]*(?:\n|$)/u;
/** A header that stands under a sheet's title or notes. */
const ID_ROW =
  /^(?=[^\s{[#-][^:\n]*$)(?=.*[,;\t])(?:.*[,;\t])?"?(?:house[ _-]?)?id"?(?:[,;\t]|$)/im;
const HEADER_WITHIN = 2000;
/** A large catalog in YAML is known by its keys, and so is parsed only once. */
const YAML_CATALOG = /^(?=[^]*^version: *1\b)(?=[^]*^titles:)(?![^]*^entity:)/my;

/** A catalog or a template's variables, whichever the JSON, YAML, CSV or workbook holds. */
export async function readPreviewData(
  content: Uint8Array | string,
  name: string,
): Promise<{ data: PreviewData; warnings: Diagnostic[] }> {
  const warnings: Diagnostic[] = [];
  const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
  if (!SHEET_NAME.test(name)) {
    const { text } = decode(content, name);
    if (!text.trim()) return { data: { data: {} }, warnings };
    const hasHeader = HEADER_ROW.test(text) || ID_ROW.test(text.slice(0, HEADER_WITHIN));
    const isPastedSheet = hasHeader && !/\.(?:json|ya?ml)$/i.test(name);
    if (!isPastedSheet && text.search(YAML_CATALOG) < 0) {
      const data = await parseData(text, name, { onWarning });
      if (!isCatalog(data)) return { data: { data }, warnings };
      warnings.length = 0;
    }
  }
  return { data: { catalog: await readCatalog(content, name, { onWarning }) }, warnings };
}
