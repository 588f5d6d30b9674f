import { expect, test } from 'vitest';
import { assertSound } from './assertSound.js';

test('random templates print the same from projected data', { timeout: 0 }, () => {
  const counts = assertSound({ runs: 400 });
  if (process.env.RUNS) console.log(counts);
  // The property is empty unless templates render and projection removes something.
  expect(counts.pruned).toBeGreaterThan(counts.templates);
});
