import { strToU8, zipSync } from 'fflate';

const escaped = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** @param format A pattern, or the number of a built-in one. */
export const number = (value, format = 'General') => ({ xml: `<c><v>${value}</v></c>`, format });

export const merged = (...ranges) => ({
  after: ranges.map((ref) => `<mergeCell ref="${ref}"/>`).join(''),
});

/** A workbook as a program might write it. A cell is text, or `{ xml, format }`. */
export function workbookOf(
  sheets,
  { settings = '', after = '', rowAttributes = {}, change = (parts) => parts } = {},
) {
  const formats = ['General'];
  const cell = (one) => {
    const { xml = `<c t="inlineStr"><is><t>${one}</t></is></c>`, format } = one;
    return format === undefined ? xml : xml.replace('<c', `<c s="${formats.push(format) - 1}"`);
  };
  const row = (cells, at) =>
    `<row ${rowAttributes[at + 1] ?? ''}>${cells.map(cell).join('')}</row>`;
  const names = Object.keys(sheets);
  const list = (items, xml) => items.map(xml).join('');
  const parts = {
    'xl/workbook.xml': `<x:workbook>${settings}<x:sheets>${list(names, (name, at) => `<x:sheet name="${name}" r:id="s${at}"/>`)}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="f" Type="a/styles" Target="/xl/f.xml"/>${list(names, (_, at) => `<Relationship Id="s${at}" Type="a/worksheet" Target="s${at}.xml"/>`)}</Relationships>`,
  };
  names.forEach((name, at) => {
    parts[`xl/s${at}.xml`] =
      `<worksheet><sheetData>${list(sheets[name], row)}</sheetData>${after}</worksheet>`;
  });
  const isBuiltIn = (format) => typeof format === 'number';
  const patterns = list(formats, (code, at) =>
    isBuiltIn(code) ? '' : `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`,
  );
  const styles = list(
    formats,
    (code, at) => `<xf numFmtId="${isBuiltIn(code) ? code : 164 + at}"/>`,
  );
  parts['xl/f.xml'] =
    `<styleSheet><numFmts>${patterns}</numFmts><cellXfs>${styles}</cellXfs></styleSheet>`;
  return zipSync(
    Object.fromEntries(Object.entries(change(parts)).map(([path, xml]) => [path, strToU8(xml)])),
  );
}
