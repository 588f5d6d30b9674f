import { expect, test } from 'vitest';
import { withHouseIds } from './batchSupport.js';
import { deliveryBox, FEED, ID, TWO_FILES } from './deliverSupport.js';

const TITLES = [{ ...withHouseIds(['a'])[0], attributes: { global: { Rating: 'G' } } }];
const [FILE] = TWO_FILES;
const withFile = (settings, ...others) => ({ files: [...others, { ...FILE, ...settings }] });

/** What a message underlines in the config. */
function underlined(box, text) {
  const [, line, column] = /^pipette.config.json:(\d+):(\d+): /m.exec(text) ?? [];
  const lines = box.read('pipette.config.json').split('\n');
  return lines[line - 1]?.slice(column - 1);
}

test.each([
  [{ files: [] }, '[]', 'has no files'],
  [{ files: [FILE], foldr: 'x' }, '"x"', 'no such setting'],
  [withFile({ name: undefined }), '{', 'has no name'],
  [withFile({ nameTemplate: 't.liquid' }), '"t.liquid"', 'Keep one'],
  [withFile({ combine: 1 }), '1', 'the element or key that repeats'],
  [withFile({ template: 'gone.liquid' }), '"gone.liquid"', 'There is no file gone.liquid'],
  [withFile({ dtd: 'gone.dtd' }), '"gone.dtd"', 'There is no file gone.dtd'],
  [withFile({ name: undefined, nameTemplate: 'gone' }), '"gone"', 'There is no file gone'],
  [withFile({ name: `../${ID}` }), '../', 'a path inside --out'],
  [{ folder: `/${ID}`, files: [FILE] }, '/{{', 'a path inside --out'],
  [withFile({ template: 'b.json.liquid' }, FILE), '"{{', 'line 8 has this name too'],
  [withFile({ ...FEED, name: 'FEED.xml' }, FEED), '"FEED', 'has this name too'],
  [withFile({ template: 't.liquid', name: 'a.txt', combine: true }), 'true', 'makes CSV, TSV'],
  [withFile({ template: 't.liquid', name: 'a.csv', combine: 'x' }), '"x"', 'is for XML and JSON'],
  [withFile({ name: 'é"{{ entity.houseId' }), '{{ entity', 'not closed|no closing|never closed'],
  [withFile({ where: 'entity.id == "a" and entity.housId' }), 'housId|entity.housId', '"houseId"'],
  [{ where: "entity.id = 'a'", files: [FILE] }, "= 'a'", '"=="'],
  [{ where: '{{ entity.id }}', files: [FILE] }, '{{', '"where" takes a condition'],
])('check and deliver show the mistake in %j', async (delivery, place, message) => {
  const box = deliveryBox(TITLES, delivery);
  for (const { code, stdout, stderr } of [await box.run(['check', '.']), await box.deliver()]) {
    expect(stdout + stderr).toMatch(new RegExp(message));
    const text = underlined(box, stdout + stderr);
    expect(
      place.split('|').some((one) => text?.startsWith(one)),
      stdout + stderr,
    ).toBe(true);
    expect(code).toBeGreaterThan(0);
  }
  expect(() => box.delivered()).toThrow('ENOENT');
});

test.each(['.', 'pipette.config.json', 'a.xml.liquid'])(
  'check %s knows the names of the catalog in names and conditions',
  async (path) => {
    const [right, wrong] = ['Rating', 'Ratng'].map((name) => `entity.attributes.global.${name}`);
    const findingsWith = async (value) => {
      const file = withFile({ name: `{{ ${value} }}.xml`, where: value });
      const box = deliveryBox(TITLES, { folder: `x/{{ ${value} }}`, where: value, ...file });
      const { stdout } = await box.run(['check', path, '--format', 'json']);
      return JSON.parse(stdout).findings.filter(({ file }) => file === 'pipette.config.json');
    };
    expect(await findingsWith(right)).toEqual([]);
    const findings = await findingsWith(wrong);
    expect(findings.map(({ rule, suggestion }) => [rule, suggestion])).toEqual(
      Array(4).fill(['unknown-property', undefined]),
    );
  },
);

test('check warns of a name that every title would get, but not for another template', async () => {
  const box = deliveryBox(TITLES, withFile({ name: 'ADI.XML' }));
  expect((await box.run(['check', 'pipette.config.json'])).stdout).toContain(
    'warning: Every title',
  );
  expect((await box.run(['check', 't.liquid'])).stdout).toBe('');
});

test.each([
  ['dd', 'Did you mean "d"|It has "d"'],
  ['constructor', 'It has "d"'],
])('the delivery %s is not there', async (name, message) => {
  const result = await deliveryBox(TITLES, withFile({})).run([
    'deliver',
    name,
    '--all',
    '--out',
    'o',
  ]);
  expect([result.code, result.stderr]).toEqual([2, expect.stringMatching(message)]);
});
