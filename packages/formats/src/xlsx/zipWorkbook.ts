import { strToU8, zipSync } from 'fflate';
import type { Grid } from '../cells/Grid.js';
import { columnName } from '../cells/Sheet.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const MAX_WIDTH = 255;
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** Style 1 has the format Text, so that what is typed keeps its zeros. Style 2 is that in bold. */
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="3"><xf/><xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** A workbook in which every text has the format Text. The same grids give the same bytes. */
export function zipWorkbook(grids: readonly Grid<string | number>[]): Uint8Array {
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
  // A sheet's view refers to the workbook's, and Excel sorts a filter by its hidden name.
  const filters = grids.flatMap(({ name, rows, isFiltered }, at) => {
    const range = `'${escaped(name)}'!$A$1:$${columnName((rows[0]?.length ?? 1) - 1)}$${rows.length}`;
    const start = `<definedName name="_xlnm._FilterDatabase" localSheetId="${at}" hidden="1">`;
    return isFiltered ? `${start}${range}</definedName>` : [];
  });
  const views = filters.length ? '<bookViews><workbookView/></bookViews>' : '';
  const names = filters.length ? `<definedNames>${filters.join('')}</definedNames>` : '';
  const files = {
    '[Content_Types].xml': contentTypes([{ type: 'sheet.main', path: 'workbook.xml' }, ...parts]),
    '_rels/.rels': relations([{ type: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}">${views}<sheets>${sheets.join('')}</sheets>${names}</workbook>`,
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

function worksheet({ rows, widths, isFiltered }: Grid<string | number>): string {
  const [headers = []] = rows;
  const columns = headers.map((header, at) => {
    const width = widths?.[at] ?? Math.min(Math.max(String(header).length + 2, 18), MAX_WIDTH);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" style="1" customWidth="1"/>`;
  });
  const data = rows.map((cells, at) => {
    const cell = (value: string | number, column: number): string => {
      const start = `<c r="${columnName(column)}${at + 1}"`;
      if (typeof value === 'number') return `${start} s="0"><v>${value}</v></c>`;
      return (
        value &&
        `${start} s="${at ? 1 : 2}" t="inlineStr"><is><t xml:space="preserve">${escaped(value)}</t></is></c>`
      );
    };
    return `<row r="${at + 1}">${cells.map(cell).join('')}</row>`;
  });
  const parts = [
    isFiltered ? FROZEN_HEADER : '',
    // An empty list of columns is invalid.
    columns.length ? `<cols>${columns.join('')}</cols>` : '',
    `<sheetData>${data.join('')}</sheetData>`,
    isFiltered ? `<autoFilter ref="A1:${columnName(headers.length - 1)}${rows.length}"/>` : '',
  ];
  return `<worksheet ${MAIN}>${parts.join('')}</worksheet>`;
}

function escaped(text: string): string {
  const code = (char: string): string =>
    `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text
    .replace(/_(?=x[\da-fA-F]{4}_)|[^\t\n -\ufffd]/g, code)
    .replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
