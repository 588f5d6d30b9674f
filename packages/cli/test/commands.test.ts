import { commandCases } from '@liquid-pipette/fixtures';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';

test.each(commandCases())('$name', async ({ files, runs, status, prints, says, keeps }) => {
  const { run, read } = quickSandbox(files);
  let last;
  for (const args of runs) last = await run(args);
  expect(status === undefined ? [0, 1] : [status]).toContain(last.code);
  if (prints !== undefined) expect(last.stdout).toBe(prints);
  if (keeps) expect(read(keeps)).toBe(files[keeps]);
  const messages = `${last.stdout}\n${last.stderr}`.match(/^.*\b(?:error|warning)\b.*/gm);
  if (says) expect(messages?.join('\n')).toMatch(new RegExp(says, 'i'));
});
