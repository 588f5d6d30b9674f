import { strToU8, zipSync } from 'fflate';

const FORMATS = [
  'General',
  '0000',
  'dd/mm/yyyy',
  '[h]:mm:ss',
  '0.00',
  '#,##0',
  'd-mmm',
  '&quot;HL-&quot;000',
];

export const number = (value, format = 'General') => ({
  xml: `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`,
});

/** A workbook as a program might write it. A cell is text, or `{ xml }`. */
export function workbookOf(sheets, { settings = '', after = '', rowAttributes = {} } = {}) {
  const cell = (one) => one.xml ?? `<c t="inlineStr"><is><t>${one}</t></is></c>`;
  const row = (cells, at) =>
    `<row ${rowAttributes[at + 1] ?? ''}>${cells.map(cell).join('')}</row>`;
  const names = Object.keys(sheets);
  const list = (items, xml) => items.map(xml).join('');
  const parts = {
    'xl/workbook.xml': `<x:workbook>${settings}<x:sheets>${list(names, (name, at) => `<x:sheet name="${name}" r:id="s${at}"/>`)}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="f" Type="a/styles" Target="/xl/f.xml"/>${list(names, (_, at) => `<Relationship Id="s${at}" Type="a/worksheet" Target="s${at}.xml"/>`)}</Relationships>`,
    'xl/f.xml': `<styleSheet><numFmts>${list(FORMATS, (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`)}</numFmts><cellXfs>${list(FORMATS, (_, at) => `<xf numFmtId="${164 + at}"/>`)}</cellXfs></styleSheet>`,
  };
  names.forEach((name, at) => {
    parts[`xl/s${at}.xml`] =
      `<worksheet><sheetData>${list(sheets[name], row)}</sheetData>${after}</worksheet>`;
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])),
  );
}
