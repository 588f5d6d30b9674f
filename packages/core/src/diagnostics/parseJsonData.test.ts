import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayHaveLostData } from './mayHaveLostData.js';
import { parseJsonData } from './parseJsonData.js';

const warningsOf = (text) =>
  (parseJsonData(text).warnings ?? []).map(
    ({ rule, location }) => `${rule} ${location.line}:${location.column}`,
  );

test('an integer that a number cannot hold keeps its digits', () => {
  const text =
    '{"a": 9007199254740993, "b": [-12345678901234567890, 9007199254740991, 1e21], "c": "9007199254740993"}';
  expect(parseJsonData(text).value).toEqual({
    a: '9007199254740993',
    b: ['-12345678901234567890', 9007199254740991, 1e21],
    c: '9007199254740993',
  });
  expect(warningsOf(text)).toEqual(['big-integer 1:7']);
  expect(parseJsonData('9007199254740993 ').value).toBe('9007199254740993');
});

test.each([
  ['{"a": 1,\n"a": 2}', ['repeated-key 2:1']],
  ['{"a": 1, "\\u0061"\n : 2}', ['repeated-key 1:10']],
  ['[{"a\\\\": {"b": 1}, "a\\\\": 2}]', ['repeated-key 1:20']],
  ['{"__proto__": 1, "__proto__": 2}', ['repeated-key 1:18']],
  ['{"a": {"a": 1}, "b": [{"a": ":"}, {"a": "\\":"}], "c": 10000000000000000}\n', []],
])('%j gives %j', (text, expected) => {
  expect(warningsOf(text)).toEqual(expected);
});

test('the list of repeated keys ends', () => {
  const { warnings } = parseJsonData(`{${'"a": 1,'.repeat(30)}"b": 1}`);
  expect(warnings).toHaveLength(20);
  expect(warnings.at(-1).message).toMatch(/The file has 9 more.$/);
});

test('a clean file is not scanned', () => {
  const text = '{"url": "s3://a", "say": "\\"Go\\": now", "at": [{"t" : "01:00"}]}';
  expect(mayHaveLostData(text, JSON.parse(text))).toBe(false);
});

test('a repeated key is found among any text', () => {
  const text = fc.string({ unit: fc.constantFrom('"', '\\', ':', ' ', 'a', '{') });
  const pairs = fc.array(fc.tuple(text, fc.oneof(text, fc.dictionary(text, text))));
  fc.assert(
    fc.property(pairs, (entries) => {
      const members = entries.map((entry) => entry.map((part) => JSON.stringify(part)).join(' :'));
      const repeats = entries.length - new Set(entries.map(([key]) => key)).size;
      expect(warningsOf(`{${members.join()}}`)).toHaveLength(repeats);
    }),
    { seed: 1, numRuns: 300 },
  );
});
