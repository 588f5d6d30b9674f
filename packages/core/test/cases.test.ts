import { analysisCases } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { judge } from './oracle.js';

test.each(analysisCases())('sound and tight: $name', (scenario) => {
  const { full, part, projected } = judge(scenario);
  expect(full.error).toBeUndefined();
  expect(part).toEqual(full);
  expect(JSON.stringify(projected)).not.toContain('UNREAD');
});
