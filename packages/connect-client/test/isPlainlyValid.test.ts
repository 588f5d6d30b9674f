import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RECORD_SCHEMAS } from '../src/catalog/catalogSchema.js';
import { isPlainlyValid } from '../src/catalog/isPlainlyValid.js';
import { emptyMap } from '../src/emptyMap.js';
import { MEDIA_ITEM, TITLE } from '../src/model/model.js';

const SCALARS = [null, undefined, '', 'a', 'source', 0, -1, 1.5, NaN, Infinity, 2 ** 53, true];
const DATES = ['2024-01-31T09:30:00Z', '2024-02-30', new Date(0)];
const INNER_NAMES = 'index type tags left timecode adBreaks markers frame in constructor';

const scalar = fc.constantFrom(...SCALARS, ...DATES, new Map());
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...INNER_NAMES.split(' ')), tie('value'), { maxKeys: 2 }),
  ),
}));

function expectSound(list, record) {
  const isValid = RECORD_SCHEMAS[list].safeParse(record).success;
  if (isPlainlyValid(list, record)) expect(isValid, JSON.stringify(record)).toBe(true);
}

test.each([
  ['titles', TITLE],
  ['files', MEDIA_ITEM],
])('no record of %s passes that its schema refuses', (list, { fields }) => {
  const names = [...Object.keys(fields), 'tags', 'role', 'unknown'];
  fc.assert(
    fc.property(value, (given) => {
      expectSound(list, given);
      for (const name of names) expectSound(list, { id: 'a', [name]: given });
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) },
  );
});

test('a track is judged as its schema judges it', () => {
  for (const name of ['index', 'type', 'tags']) {
    for (const given of [...SCALARS, ['a'], [1]]) {
      const file = { id: 'a', tracks: [{ index: 0, type: 'audio', [name]: given }] };
      expect(isPlainlyValid('files', file)).toBe(RECORD_SCHEMAS.files.safeParse(file).success);
    }
  }
});

test('usual records need no schema', () => {
  const attributes = Object.assign(emptyMap(), { en_US: { Title: 'A' } });
  const file = { id: 'a', size: 1, md5: null, tags: ['A'], role: 'source', attributes };
  expect(isPlainlyValid('files', file)).toBe(true);
  expect(isPlainlyValid('titles', { id: 'a', createdAt: DATES[0], attributes })).toBe(true);
});
