import { strToU8, zipSync } from 'fflate';
import type { Grid } from '../cells/Grid.js';
import { columnName } from '../cells/Sheet.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const MAX_WIDTH = 255;

/** Style 1 has the format Text, so that what is typed keeps its zeros. Style 2 is that in bold. */
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** A workbook in which every cell is text. The same grids give the same bytes. */
export function zipWorkbook(grids: readonly Grid[]): Uint8Array {
  const parts = [
    ...grids.map((grid, at) => ({
      type: 'worksheet',
      path: `worksheets/sheet${at + 1}.xml`,
      xml: worksheet(grid),
    })),
    { type: 'styles', path: 'styles.xml', xml: STYLES },
  ];
  const sheets = grids.map(
    ({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const files = {
    '[Content_Types].xml': contentTypes([{ type: 'sheet.main', path: 'workbook.xml' }, ...parts]),
    '_rels/.rels': relations([{ type: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(parts),
    ...Object.fromEntries(parts.map(({ path, xml }) => [`xl/${path}`, xml])),
  };
  const encoded = Object.entries(files).map(([path, xml]) => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return zipSync(Object.fromEntries(encoded), { mtime: new Date(2000, 0, 1) });
}

function contentTypes(parts: readonly { type: string; path: string }[]): string {
  const overrides = parts.map(
    ({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  const ofRelations =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>';
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${ofRelations}${overrides.join('')}</Types>`;
}

function relations(parts: readonly { type: string; path: string }[]): string {
  const items = parts.map(
    ({ type, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATION}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function worksheet({ rows }: Grid): string {
  const columns = (rows[0] ?? []).map((header, at) => {
    const width = Math.min(Math.max(header.length + 2, 18), MAX_WIDTH);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" style="1" customWidth="1"/>`;
  });
  const data = rows.map((cells, at) => {
    const cell = (text: string, column: number): string =>
      text &&
      `<c r="${columnName(column)}${at + 1}" s="${at ? 1 : 2}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
    return `<row r="${at + 1}">${cells.map(cell).join('')}</row>`;
  });
  // An empty list of columns is invalid.
  const widths = columns.length ? `<cols>${columns.join('')}</cols>` : '';
  return `<worksheet ${MAIN}>${widths}<sheetData>${data.join('')}</sheetData></worksheet>`;
}

function escaped(text: string): string {
  const code = (char: string): string =>
    `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=x[\da-fA-F]{4}_)|[^\t\n -\ufffd]/g, code)
    .replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
