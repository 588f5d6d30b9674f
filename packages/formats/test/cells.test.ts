import { expect, test } from 'vitest';
import { textOf } from '../src/cells/Sheet.js';
import { readWorkbook } from '../src/xlsx/readWorkbook.js';
import { number, workbookOf } from './workbookOf.js';

function read(cell, options) {
  const [{ rows }] = readWorkbook(workbookOf({ S: [['a', cell]] }, options), 't.xlsx', 1e6);
  const [{ cells, doubts }] = rows;
  return { text: textOf(cells[1]), problem: cells[1]?.problem, doubt: doubts?.get(1) };
}

const time = (hours, minutes = 0, seconds = 0) => (hours * 3600 + minutes * 60 + seconds) / 86_400;
const iso = (value, format) => ({ xml: `<c t="d"><v>${value}</v></c>`, format });
const text = (value, format) => ({ xml: `<c t="inlineStr"><is><t>${value}</t></is></c>`, format });

test.each([
  [12, '0000_ ', '0012'],
  [12, '[Red]0000', '0012'],
  [12, '0000_);\\(0000\\)', '0012'],
  [12, '_(* 0000_)', '0012'],
  [12, '[$-409]0000', '0012'],
  [12, '[Color10]0000;@', '0012'],
  [12, '0000" "', '0012'],
  [0, '0000;-0000;"-"', '0000'],
  [501, '[<=99999]00000;00000\\-0000', '00501'],
  [5011234, '[<=99999]00000;00000\\-0000', '00501-1234'],
  [5551234567, '[<=9999999]###\\-####;\\(###\\)\\ ###\\-####', '(555) 123-4567'],
  [7, '[>100]0000;[>50]000', '7'],
  [12345, '000\\ 000', '012 345'],
  [102, '"S"00"E"00', 'S01E02'],
  [7, '"a;b"00', 'a;b07'],
  [123456789012, '"HL-"General', 'HL-123456789012'],
  [4.5, '0.00_ ', '4.50'],
  [4.5, '[$-407]0.00', '4.50'],
  [4.5, '00.00', '04.50'],
  [4, '0.0#', '4.0'],
  [-4.5, '0.00;[Red]0.00', '-4.50'],
  [1, '"Yes";;"No"', 'Yes'],
  [0, '[=1]"Yes";[=0]"No";General', 'No'],
  [2, '[=1]"Yes";[=0]"No";General', '2'],
  [0, '"WAHR";"WAHR";"FALSCH"', 'FALSE'],
  // What rounds, dresses or hides a number leaves it as it is.
  [23.976, '0.00_ ', '23.976'],
  [1.5, '0000_ ', '1.5'],
  [4, '0.##', '4'],
  [4.5, '0.00" fps"', '4.5'],
  [4.5, '"€"00.00', '4.5'],
  [4.5, '00.00\\ [$CHF-807]', '4.5'],
  [1234.5, 43, '1234.5'],
  [1234, '#\\ ##0', '1234'],
  [1234567, '##\\,##\\,##0', '1234567'],
  [12_000, '00,', '12000'],
  [0.05, '00%', '0.05'],
  [1.5, '# ?/?', '1.5'],
  [12, '00.00E+00', '12'],
  [12, ';;;', '12'],
  [12, '@', '12'],
  ['29.970000000000002', 'General', '29.97'],
  ['4.3499999999999996', '0.000', '4.350'],
  [time(50), '[h]', '50'],
  [time(0, 95), '[mm]', '95'],
  [time(0, 95), '[s]', '5700'],
  [time(1, 32, 5), '[mm]:ss', '92:05'],
  [time(0, 32, 5.4), 'mm:ss.0', '32:05.4'],
  [time(13, 5), '[$-409]h:mm\\ AM/PM;@', '1:05 PM'],
  [time(1, 30), '[Blue]h:mm_ ', '1:30'],
  [-time(2, 24), '[h]:mm', '-2:24'],
  [time(26, 5), 'd:hh:mm', '1:02:05'],
  [time(2, 5), 'd:hh:mm', '0:02:05'],
  [time(0, 32, 5), '[<0.0416666]mm:ss;[h]:mm:ss', '32:05'],
  [time(1, 32, 5), '[<0.0416666]mm:ss;[h]:mm:ss', '1:32:05'],
  [45750, '[$-411]ggge"年"m"月"d"日"', '2025-04-03'],
  [45750, '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy', '2025-04-03'],
  [0, 'dd/mm/yyyy;;', ''],
  [0, 'dd/mm/yyyy;;"TBC"', 'TBC'],
  ...[14, 27, 31, 34, 36, 50, 52, 56, 58, 71, 74, 77, 81].map((id) => [45750, id, '2025-04-03']),
  ...[32, 33, 34, 35, 52, 53, 55, 56, 76, 79].map((id) => [time(1, 32, 5), id, '1:32:05']),
  [time(1, 32), 75, '1:32'],
  [time(0, 32, 5), 78, '32:05'],
  [4.5, 60, '4.50'],
])('%s in the format %s is %j', (value, format, expected) => {
  expect(read(number(value, format))).toEqual({ text: expected });
});

test('every whole minute of two days is shown exactly, from its 15 digits', () => {
  const minutes = Array.from({ length: 2880 }, (_, at) => at);
  const rows = minutes.map((count) => [number(time(0, count).toPrecision(15), '[m]')]);
  const [sheet] = readWorkbook(workbookOf({ S: rows }), 't.xlsx', 1e7);
  expect(sheet.rows.map(({ cells, doubts }) => doubts ?? Number(cells[0]))).toEqual(minutes);
});

test.each([
  [time(1, 32, 5), 'mm:ss', '32:05', '1:32:05'],
  [time(1, 32, 5), 45, '32:05', '1:32:05'],
  [time(1, 32, 5), 'h:mm', '1:32', '1:32:05'],
  [time(26), 'hh:mm:ss', '02:00:00', '26:00:00'],
  [time(50, 30), '[h]', '50', '50:30:00'],
  [time(0, 1, 5.25), 'h:mm:ss', '0:01:05', '0:01:05.250'],
])('%s in the format %s is %s, with a doubt that gives %s', (value, format, shown, whole) => {
  const doubt = expect.stringContaining(`hides a part of ${whole}.`);
  expect(read(number(value, format))).toEqual({ text: shown, doubt });
});

test('a format that cannot be read gives the number, with a doubt', () => {
  const doubt = expect.stringContaining('could not be read');
  expect(read(number(12, '0000"'))).toEqual({ text: '12', doubt });
});

test.each([
  [text('12', '"HL-"@'), 'HL-12'],
  [text(' a ', '_(* #,##0_);_(* \\(#,##0\\);_(* "-"_);_(@_)'), ' a '],
  [text('Name', '@*.'), 'Name'],
  [iso('10:10:10', 'h:mm:ss'), '10:10:10'],
  [iso('T01:32:04.99999999999680', 21), '1:32:05'],
  [iso('13:05:00', 'h:mm AM/PM'), '1:05 PM'],
  [iso('PT50H10M', '[h]:mm'), '50:10'],
  [iso('P2DT2H', '[h]'), '50'],
  [iso('1899-12-30T01:32:05', 'h:mm:ss'), '1:32:05'],
  [iso('1899-12-31T01:32:05Z', '[h]:mm:ss'), '1:32:05'],
  [iso('1900-01-02T02:00:00', '[h]'), '50'],
  [iso('1888-10-14', 'dd/mm/yyyy'), '1888-10-14'],
  [iso('10:10:10', 'General'), '10:10:10'],
])('%j is %j', (cell, expected) => {
  expect(read(cell)).toEqual({ text: expected });
});

test.each([
  ['dateCompatibility="0"', '1900-01-01T02:00:00'],
  ['date1904="1"', '1904-01-03T02:00:00'],
])('with %s, a duration of 50 hours is written %s', (setting, value) => {
  expect(read(iso(value, '[h]'), { settings: `<workbookPr ${setting}/>` })).toEqual({ text: '50' });
});

test.each([
  '<c t="e" vm="1"><v>#VALUE!</v></c>',
  '<c t="e" vm="1"><f>_xlfn.IMAGE("https://example.com/a.png")</f><v>#VALUE!</v></c>',
  '<c t="str"><f>_xlfn.DISPIMG("ID_1",1)</f><v>=DISPIMG("ID_1",1)</v></c>',
])('%s is a picture', (xml) => {
  expect(read({ xml })).toEqual({ text: '', doubt: expect.stringContaining('picture') });
});

test('a newer error, which is stored as a picture is, stays an error', () => {
  const xml = '<c t="e" vm="1"><f>_xlfn.SEQUENCE(9)</f><v>#VALUE!</v></c>';
  expect(read({ xml }).problem).toContain('spreadsheet error');
});

const replacing = (from, to) => ({
  change: (parts) =>
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, xml.replace(from, to)])),
});
const alternatives = (needs, choice, fallback) =>
  `<mc:AlternateContent><mc:Choice Requires="${needs}">${choice}</mc:Choice><mc:Fallback>${fallback}</mc:Fallback></mc:AlternateContent>`;

test.each(['hs', 'x14'])('a style with a form for %s and a fallback counts once', (needs) => {
  const first = alternatives(needs, '<xf numFmtId="14"/>', '<xf numFmtId="14"/>');
  expect(read(number(120, '0'), replacing('<xf numFmtId="164"/>', first))).toEqual({ text: '120' });
});

test('text in two forms is read in the one that is understood', () => {
  const xml = `<c t="inlineStr"><is>${alternatives('hs', '<t>theirs</t>', '<t>ours</t>')}</is></c>`;
  expect(read({ xml })).toEqual({ text: 'ours' });
});

test.each(['./s0.xml', '../xl/s0.xml', '/xl//s0.xml', '.\\S0.xml', 's%30.xml'])(
  'a part may be named %s',
  (target) => {
    expect(read('b', replacing('"s0.xml"', `"${target}"`))).toEqual({ text: 'b' });
  },
);

test('the parts of a zip file may all start with ./', () => {
  const change = (parts) =>
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [`./${path}`, xml]));
  expect(read('b', { change })).toEqual({ text: 'b' });
});

test('a macro module that is listed as a sheet is passed over', () => {
  const module = '<x:sheet name="Module" r:id=""/>$&';
  expect(read('b', replacing('</x:sheets>', module))).toEqual({ text: 'b' });
});
