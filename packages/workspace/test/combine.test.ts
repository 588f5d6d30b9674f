import { describe, expect, test } from 'vitest';
import { joinersFor } from '../src/delivery/combine/combining.js';
import { WarningGroups } from '../src/delivery/report/WarningGroups.js';
import { memoryFiles, Workspace } from '../src/index.js';

async function combine(file, text, values, at?, partials = {}) {
  const template = await new Workspace(memoryFiles(partials)).open({ name: file, text });
  const compiled = await template.compile({ trace: true });
  const joiner = (await joinersFor(template, { combine: at ?? true }, {}))();
  for (const v of values) joiner.add(compiled.renderSync({ data: { v } }));
  return joiner.join();
}

test.each([
  ['A,B\n{{ v }},1\n', ['x', 'y,\nz'], 'A,B\nx,1\n"y,\nz",1\n'],
  ['A,B\r\n{{ v }},1', ['x', 'y'], 'A,B\r\nx,1\r\ny,1\r\n'],
  ['A,B\n{{ v }},1\n', ['same', 'same'], 'A,B\nsame,1\nsame,1\n'],
  ['A,B\n{{ v }},1\n', [undefined, undefined], 'A,B\n,1\n,1\n'],
  ['A,B\n{{ v }},1\n{{ v }},2\n', ['', ''], 'A,B\n,1\n,2\n,1\n,2\n'],
  ['{% capture row %}{{ v }},1{% endcapture %}A,B\n{{ row }}', ['', ''], 'A,B\n,1\n,1\n'],
  [
    '{% capture c %}{{ v }}{% endcapture %}A,B\n{% if v %}{{ c }},1{% endif %}',
    [null, 'x'],
    'A,B\nx,1\n',
  ],
  ['A,B\n1,{{ v }}', ['', ''], 'A,B\n1,\n1,\n'],
  ["A,B\n{{ '#' | append: v }},1\n", ['x', 'x'], 'A,B\n#x,1\n#x,1\n'],
  [
    '\ufeffsep=;\nAvails\n"A\na";B\n{{ v }};1\n',
    ['x', 'y'],
    '\ufeffsep=;\nAvails\n"A\na";B\nx;1\ny;1\n',
  ],
  [
    '{% assign w = v %}\nA,B\n{% for x in w %}\n{{ x }},1\n{% endfor %}\n',
    [[], [1, 2], [3]],
    'A,B\n1,1\n2,1\n3,1\n',
  ],
  ['A,B{% for x in v %}\n{{ x }},1{% endfor %}', [[1, 2], [], [3]], 'A,B\n1,1\n2,1\n3,1\n'],
  [
    "{% assign all = 'A B' | split: ' ' %}{% for c in all %}{{ c }},{% endfor %}C\n{{ v }},1,2",
    ['x', 'y'],
    'A,B,C\nx,1,2\ny,1,2\n',
  ],
  ['{% capture row %}{{ v }},1{% endcapture %}A,B\n{{ row }}\n', ['x', 'x'], 'A,B\nx,1\nx,1\n'],
  ['{% if v %}A,B\n{{ v }},1\n{% endif %}', [false, 'x', 'y'], 'A,B\nx,1\ny,1\n'],
])('the sheets of %j have one header', async (template, values, output) => {
  expect(await combine('t.csv', template, values)).toEqual({ output, warnings: [] });
});

test('a sheet with no header keeps every row, and says so', async () => {
  expect(await combine('t.csv', '{{ v }},1', ['x', 'x'])).toMatchObject({
    output: 'x,1\nx,1\n',
    warnings: [{ rule: 'combine' }],
  });
});

test.each([
  [
    't.xml',
    '<?xml version="1.0"?>\n<!-- 😀 <b> -->\n<a x=">">\n <b>{{ v }}</b>\n</a>\n',
    ['😀', '&'],
    '<?xml version="1.0"?>\n<!-- 😀 <b> -->\n<a x=">">\n <b>😀</b>\n <b>&amp;</b>\n</a>\n',
  ],
  ['t.xml', '{% if v %}<a><b/></a>{% else %}<a/>{% endif %}', [false, true], '<a><b/></a>'],
  [
    't.json',
    '{"n": {{ v }}}\n',
    ['12345678901234567890', 2],
    '[\n{"n": 12345678901234567890},\n{"n": 2}\n]\n',
  ],
  ['t.json', '{{ v | json }}', [[1, 2], [], [3]], '[\n1,2,\n3\n]\n'],
])('%s %j is combined', async (file, template, values, output) => {
  expect((await combine(file, template, values)).output).toBe(output);
});

test.each([
  ['t.csv', 'A{% if v > 1 %},B{% endif %}\n{{ v }}{% if v > 1 %},{% endif %}', 'header is not'],
  ['t.csv', 'A,B\n"{{ v }},1', 'never closed'],
  ['t.xml', '<a id="{{ v }}"/>', 'root element'],
  ['t.txt', '{{ v }}', 'CSV, TSV, XML or JSON'],
])('%s %j cannot be combined', async (file, template, message) => {
  await expect(combine(file, template, [1, 2])).rejects.toThrow(message);
});

describe('a row that data only decides', () => {
  const FLAG = 'ADD,{% if v %}Y{% endif %}';
  const ORDERS = [
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ];
  const flag = (v) => `ADD,${v ? 'Y' : ''}\n`;
  const yesNo = (v) => `ADD,${v ? 'Y' : 'N'}\n`;
  const orNothing = (v) => (v ? 'ADD,Y\n' : '');

  test.each([
    [`A,B\n${FLAG}\n`, 'A,B\n', flag],
    [`A,B\n${FLAG}`, 'A,B\n', flag],
    [`${FLAG}\n`, '', flag],
    [FLAG, '', flag],
    ['{% if v %}Y{% endif %},ADD', '', (v) => `${v ? 'Y' : ''},ADD\n`],
    ['{{ v | default: nil }},1', '', (v) => `${v || ''},1\n`],
    [`Avails\nA,B\nC,D\n${FLAG}\n`, 'Avails\nA,B\nC,D\n', flag],
    [`A,B\n${FLAG}\nx,{{ v }}\n`, 'A,B\n', (v) => `${flag(v)}x,${v}\n`],
    [`${FLAG}\n${FLAG}\n`, '', (v) => flag(v) + flag(v)],
    ['A,B\nADD,{% unless v %}N{% else %}Y{% endunless %}\n', 'A,B\n', yesNo],
    ['A,B\nADD,{% if false %}{% elsif v %}Y{% else %}N{% endif %}\n', 'A,B\n', yesNo],
    ['A,B\nADD,{% case v %}{% when true %}Y{% else %}N{% endcase %}\n', 'A,B\n', yesNo],
    ['A,B\n{% if v %}ADD,Y{% else %}ADD,N{% endif %}\n', 'A,B\n', yesNo],
    ['A,B\n{% if v %}\nADD,Y\n{% else %}\nADD,N\n{% endif %}\n', 'A,B\n', yesNo],
    ['{% if v %}ADD,Y\n{% else %}ADD,N\n{% endif %}', '', yesNo],
    ['A,B\n{% if v %}ADD,Y\n{% endif %}', 'A,B\n', orNothing],
    ['A,B\nC,D{% if v %}\nADD,Y{% endif %}', 'A,B\nC,D\n', orNothing],
    [
      "{% assign f = 'N' %}{% if v %}{% assign f = 'Y' %}{% endif %}A,B\nADD,{{ f }}\n",
      'A,B\n',
      yesNo,
    ],
    ["{% if v %}{% assign f = 'Y' %}{% endif %}A,B\nADD,{{ f }}\n", 'A,B\n', flag],
    ['{% capture f %}{% if v %}Y{% endif %}{% endcapture %}A,B\nADD,{{ f }}\n', 'A,B\n', flag],
    ['{% assign on = v == true %}A,B\nADD,{% if on %}Y{% endif %}\n', 'A,B\n', flag],
    ["A,B\nADD,{% liquid\nif v\necho 'Y'\nendif %}\n", 'A,B\n', flag],
    ["A,B\n{% include 'row' %}\n", 'A,B\n', flag],
    ["A,B\nADD,{% include 'cell' %}\n", 'A,B\n', flag],
    [
      `A,B\n{% assign all = '1 2' | split: ' ' %}{% for n in all %}{{ n }}{% unless forloop.last %},{% endunless %}{% endfor %}\n${FLAG}\n`,
      'A,B\n1,2\n',
      flag,
    ],
  ])('is kept for each title in %j', async (template, header, rowOf) => {
    const partials = { 'row.liquid': FLAG, 'cell.liquid': '{% if v %}Y{% endif %}' };
    for (const values of ORDERS) {
      const { output } = await combine('t.csv', template, values, undefined, partials);
      expect(output, String(values)).toBe(header + values.map(rowOf).join(''));
    }
  });

  test.each([
    ['{% if v %}A,B\nC,D\n{{ v }},1\n{% endif %}', 'A,B\nC,D\ntrue,1\ntrue,1\n'],
    ['{% if v %}A,B\nADD,Y\n{% endif %}', 'A,B\nADD,Y\nADD,Y\n'],
  ])('leaves the header of %j alone', async (template, output) => {
    expect(await combine('t.csv', template, [true, true])).toEqual({ output, warnings: [] });
  });

  test('is a header if it comes first and others print data, and a warning says so', async () => {
    const template = 'A{% if v %},B{% endif %}\n{{ v }},1';
    expect(await combine('t.csv', template, ['x', 'y'])).toMatchObject({
      output: 'A,B\nx,1\ny,1\n',
      warnings: [{ message: expect.stringContaining('taken for the header') }],
    });
  });
});

describe('a feed', () => {
  const rss = (items) =>
    `<?xml version="1.0"?>\n<rss>\n <channel>\n  <title>All</title>${items}\n  <ttl>5</ttl>\n </channel>\n</rss>\n`;
  const item = (id) => `\n  <item><id>${id}</id><item>inner</item></item>`;
  const ITEMS = `{% for id in v %}${item('{{ id }}')}{% endfor %}`;

  test.each([[[['a'], ['b']]], [[['a', 'b'], [], ['c']]], [[[], [], ['😀'], ['b']]]])(
    'in XML repeats one element for %j',
    async (lists) => {
      expect(await combine('t.xml', rss(ITEMS), lists, 'item')).toEqual({
        output: rss(lists.flat().map(item).join('')),
        warnings: [],
      });
    },
  );

  test.each([
    [
      '{\n "n": 12345678901234567890,\n "assets": [\n  {"assets": {{ v }}}\n ],\n "z": 1\n}\n',
      [1, 2],
      '{\n "n": 12345678901234567890,\n "assets": [\n  {"assets": 1},\n  {"assets": 2}\n ],\n "z": 1\n}\n',
    ],
    ['{"a": [{"assets": {{ v | json }}}]}', [[], [1, 2], [], [3]], '{"a": [{"assets": [1,2,3]}]}'],
    ['{"assets": {{ v | json }}}', [[], []], '{"assets": []}'],
    ['{"assets": {"{{ v }}": 1}}', ['a', 'b'], '{"assets": {"a": 1,"b": 1}}'],
  ])('in JSON joins one key of %j', async (template, values, output) => {
    expect(await combine('t.json', template, values, 'assets')).toEqual({ output, warnings: [] });
  });

  test.each([
    ['t.xml', '<a><t>{{ v }}</t><item/></a>', 'item', /t.xml:1:7: What is around <item>/],
    ['t.xml', '<a><item/><t>{{ v }}</t></a>', 'item', /t.xml:1:14: What is around <item>/],
    [
      't.xml',
      '<a><item>{{ v }}</item></a>',
      'iten',
      'no element <iten> to repeat. Did you mean "item"',
    ],
    ['t.xml', '<a><item/></a>', 'other', 'no element <other>'],
    ['t.xml', '<a>{{ v }}</a>', 'a', 'The root cannot repeat'],
    ['t.xml', '<a><b><i/></b><c><i/></c></a>', 'i', 'more than one element'],
    ['t.json', '{"n": {{ v }}, "all": []}', 'all', /t.json:1:7: What is around "all"/],
    ['t.json', '{"assets": []}', 'asets', 'Did you mean "assets"'],
    ['t.json', '{"a": {{ v }}}', 'a', 'holds one value'],
    ['t.json', '{"a": {"id": {{ v }}}}', 'a', 'has its key "id" too'],
    ['t.json', '{"a": {"l": []}, "b": {"l": []}}', 'l', 'more than once'],
    ['t.csv', 'A\n{{ v }}', 'row', 'is for XML and JSON'],
  ])('%s %j cannot be combined at %s', async (file, template, at, message) => {
    await expect(combine(file, template, [1, 2], at)).rejects.toThrow(message);
  });

  test.each([
    ['t.xml', rss(item('{{ v }}')), 'item'],
    ['t.xml', rss(item('{{ v }}') + item('{{ v }}x')), 'item'],
    ['t.xml', '<rss><channel><item>{{ v }}</item></channel></rss>', 'item'],
    ['t.xml', '<feed><title>All</title><entry id="{{ v }}"/></feed>', 'entry'],
    ['t.xml', '<All><Titles><Title id="{{ v }}"/></Titles></All>', 'Title'],
    ['t.xml', '<All><Body><Work><Id>{{ v }}</Id><N>{{ v }}</N></Work></Body></All>', 'Work'],
    ['t.json', '{"by": "us", "assets": [{"id": {{ v }}}]}', 'assets'],
    ['t.json', '{"feed": {"all": [{{ v }}]}}', 'all'],
  ])('%s %j gets a warning that names %s', async (file, template, name) => {
    const { warnings } = await combine(file, template, [1, 2]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining(`--combine-at ${name}.`) }]);
    expect((await combine(file, template, [1, 2], name)).warnings).toEqual([]);
  });

  test.each([
    ['t.xml', '<all><work><type>x</type><id>{{ v }}</id></work></all>'],
    ['t.xml', '<all><work id="{{ v }}"><info><n>{{ v }}</n></info></work></all>'],
    ['t.xml', '<all><item><info><n>{{ v }}</n></info></item></all>'],
    ['t.xml', '<all><a>{{ v }}</a><b>{{ v }}</b></all>'],
    ['t.json', '{"id": {{ v }}, "tags": [{{ v }}]}'],
    ['t.json', '[{"id": {{ v }}}]'],
    ['t.json', '{"work": {"id": {{ v }}}}'],
  ])('%s %j is no feed', async (file, template) => {
    expect((await combine(file, template, [1, 2])).warnings).toEqual([]);
  });
});

test('many warnings of one rule do not hide another rule', () => {
  const groups = new WarningGroups();
  for (let start = 0; start < 100; start++)
    groups.add(`t${start}`, { rule: 'a', message: 'm', location: { start } });
  groups.add('last', { rule: 'b', message: 'm' });
  expect(groups.all().map(({ items }) => items)).toEqual([...Array(10).fill(1), 90, 1]);
});
