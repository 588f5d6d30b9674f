import { fixturePath } from '@liquid-pipette/fixtures';
import { strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { number, workbookOf } from '../../formats/test/workbookOf.js';
import { parseSheetCatalog } from '../src/sheets.js';

const saved = readFileSync(fixturePath('cases/sheets/titles.xlsx'));

async function read(bytes, options) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  return { ...(await parseSheetCatalog(bytes, 't.xlsx', { onWarning, ...options })), warnings };
}

async function valueOf(header, cell, options) {
  const { titles } = await read(
    workbookOf(
      {
        S: [
          ['ID', header],
          ['a', cell],
        ],
      },
      options,
    ),
  );
  return titles[0].attributes?.global.A;
}

test('a workbook saved by LibreOffice keeps zeros, dates, formulas and merged cells', async () => {
  const { titles, attributes, warnings } = await read(saved);
  expect(titles[2].attributes.global).toEqual({
    Number: 1,
    Premiere: '2026-01-12T20:00:00Z',
    Captioned: true,
    UPC: '012345678905',
    EAN: '4006381333931',
    Runtime: '00:44:12',
    Available: '2025-04-03',
  });
  expect(titles[3]).toMatchObject({
    houseId: 'NL-202',
    parentId: 'season-2',
    attributes: { global: { Number: 2, Captioned: false } },
  });
  expect(attributes).toMatchObject({ Available: { type: 'Date' }, Synopsis: { required: true } });
  expect(warnings).toEqual([]);
});

test.each([
  ['A', number(12, '0000'), '0012'],
  ['A [Number]', number(12, '0000'), 12],
  ['A', number(1.5, '0000'), 1.5],
  ['A', number(50 / 24, '[h]'), 50],
  ['A', number(95, '0" min"'), 95],
  ['A', number(1, '"On";;"Off"'), 'On'],
  ['A [Boolean]', number(0, '"On";;"Off"'), false],
  ['A [Number]', number(1, '"On";;"Off"'), 1],
  ['A', number(7, '"HL-"000'), 'HL-007'],
  ['A', number(9.9, '0.00'), '9.90'],
  ['A', number(23.976, '0.00'), 23.976],
  ['A', number(1234, '#,##0'), 1234],
  ['A', number('1.23456789012E+11'), '123456789012'],
  ['A', number(45750, 'dd/mm/yyyy'), '2025-04-03'],
  ['A', number(59, 'dd/mm/yyyy'), '1900-02-28'],
  ['A', number(1.5, '[h]:mm:ss'), '36:00:00'],
  ['A', { xml: '<c t="d"><v>2025-04-03T10:00:00</v></c>' }, '2025-04-03T10:00:00Z'],
  ['A', { xml: '<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>' }, 0.3],
  ['A', { xml: '<c t="str"><f>""</f><v></v></c>' }, undefined],
  ['A', { xml: '<c t="b"><v>0</v></c>' }, false],
  ['A', 'a_x000D_\nb &#128512; &amp;lt; _x005F_x0041_', 'a\nb 😀 &lt; _x0041_'],
  [
    'A',
    {
      xml: '<c t="inlineStr"><is><r><t>a</t></r><r><t> </t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c>',
    },
    'a b',
  ],
])('under %s, %j is %j', async (header, cell, value) => {
  expect(await valueOf(header, cell)).toBe(value);
});

test('a house id has all that its format shows', async () => {
  const ids = [number(12, '0000_ '), number(13, '0"A"'), number(1400, '#,##0')];
  const { titles } = await read(workbookOf({ S: [['House ID'], ...ids.map((id) => [id])] }));
  expect(titles.map(({ id }) => id)).toEqual(['0012', '13A', '1400']);
});

test('a column gets one warning of hidden hours, and one of pictures', async () => {
  const [time, picture] = [
    number(5525 / 86_400, 'mm:ss'),
    { xml: '<c t="e" vm="1"><v>#VALUE!</v></c>' },
  ];
  const rows = [
    [picture, 'Logo'],
    ['ID', 'Runtime', 'Poster'],
    ['a', time, picture],
    ['b', time, picture],
  ];
  const { titles, warnings } = await read(workbookOf({ S: rows }));
  expect(titles[1]).toEqual({ id: 'b', attributes: { global: { Runtime: '32:05' } } });
  expect(warnings).toEqual([
    expect.stringMatching(/cell B3 \(Runtime\): .*32:05.* 1:32:05/),
    expect.stringMatching(/cell C3 \(Poster\): This is a picture/),
  ]);
});

test('dates count from 1904 where the workbook says so', async () => {
  const settings = '<workbookPr date1904="1"/><x15:workbookPr chartTrackingRefBase="1"/>';
  expect(await valueOf('A', number(44288, 'dd/mm/yyyy'), { settings })).toBe('2025-04-03');
});

test.each([
  ['A', { xml: '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>' }, 'error #DIV/0!'],
  ['A', { xml: '<c><f>1+1</f><v/></c>' }, 'without its result'],
  ['A', { xml: '<c><f>1+1</f><v>0</v></c>' }, 'without its result'],
  ['A', number('1.2345678901234501E+17'), '15 digits'],
  ['A', number(0, 'dd/mm/yyyy'), 'not a day'],
  ['A', number(60, 'dd/mm/yyyy'), 'not a day'],
  ['A [Date]', number(45750), 'not a date'],
  ['House ID', number(45750, 'd-mmm'), 'turned this into a date \\(3-Apr\\)'],
])('under %s, %j is an error at its cell', async (header, cell, message) => {
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  await expect(valueOf(header, cell, { settings })).rejects.toThrow(
    new RegExp(`^t.xlsx, sheet "S", cell B2 .*${message}`),
  );
});

test('a header may have two rows, and a merged row is a heading', async () => {
  const rows = [['ID', 'Title', ''], ['', 'en_US', 'de_DE'], ['Season 1'], ['a', 'Ice', 'Eis']];
  const after = ['A1:A2', 'B1:C1', 'A3:C3'].map((ref) => `<mergeCell ref="${ref}"/>`).join('');
  const { titles, warnings } = await read(workbookOf({ S: rows }, { after }));
  expect(titles).toEqual([
    { id: 'a', attributes: { en_US: { Title: 'Ice' }, de_DE: { Title: 'Eis' } } },
  ]);
  expect(warnings).toEqual([expect.stringContaining('cell A3')]);
});

test('a sheet that looks like data is not left out in silence', async () => {
  const { titles, warnings } = await read(
    workbookOf({
      Notes: [['Ask first']],
      Films: [['ID'], ['a']],
      Series: [['ID'], ['b']],
      Assets: [
        ['Title', 'File Name'],
        ['a', 'a.mov'],
      ],
    }),
  );
  expect(titles).toEqual([{ id: 'a' }]);
  expect(warnings).toEqual([
    expect.stringContaining('"Series"'),
    expect.stringContaining('"Assets"'),
  ]);
});

test('a CSV with sections still reads when it is saved as a workbook', async () => {
  const { files } = await read(
    workbookOf({ S: [['ID'], ['a'], ['[Media]'], ['ID', 'Title'], ['f', 'a']] }),
  );
  expect(files).toEqual([{ id: 'f', titleId: 'a' }]);
});

const container = (name) =>
  Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(name, 'utf16le')]);

test.each([
  ['old .xls format', container('Workbook')],
  ['is encrypted', container('EncryptedPackage')],
  ['not an .xlsx workbook', strToU8('<html>')],
  ['not an .xlsx workbook', zipSync({ 'content.xml': strToU8('<a/>') })],
  ['cut short', saved.subarray(0, 5000)],
])('a file is refused with "%s"', async (message, bytes) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

test('a changed byte gives the same catalog or a clear error', async () => {
  const { titles } = await read(saved);
  for (let at = 0; at < saved.length; at += 127) {
    const bytes = Uint8Array.from(saved);
    bytes[at] ^= 0x10;
    const result = await read(bytes).catch((error) => error);
    if (result.titles) expect(result.titles, `byte ${at}`).toEqual(titles);
    else expect(result.name, `byte ${at}`).toBe('PipetteError');
  }
});

test('the limit holds whatever size the file declares', async () => {
  const bytes = Buffer.from(workbookOf({ S: [['ID'], ['a']] }, { after: ' '.repeat(2_000_000) }));
  bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(bytes, { maxUnpackedBytes: 1_000_000 })).rejects.toThrow('limit of 1000000');
  expect((await read(bytes)).titles).toEqual([{ id: 'a' }]);
});
