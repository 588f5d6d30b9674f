import { expect, test } from 'vitest';
import { parseRowList } from '../src/internal-sheets.js';
import { number, workbookOf } from './workbookOf.js';

const options = { names: ['user'], sole: 'user' };

test.each(['auth0|123\nb', 'user\nauth0|123\nb', 'id\nauth0|123\nb'])(
  '%j is one column',
  async (text) => {
    expect(await parseRowList(text, 'f', options)).toEqual([{ user: 'auth0|123' }, { user: 'b' }]);
  },
);

test('only a column that is read gets a warning of its cells', async () => {
  const warnings = [];
  const time = number(0.0625, 'mm:ss');
  const bytes = workbookOf({
    S: [
      ['note', 'user'],
      [time, time],
    ],
  });
  await parseRowList(bytes, 'f', {
    ...options,
    onWarning: ({ message }) => warnings.push(message),
  });
  expect(warnings).toEqual([expect.stringMatching(/cell B2: .*hides a part of 1:30:00/)]);
});
