// Usage: node scripts/golden.js FILE
// Checks that each case of a Golden Liquid file prints the same from its projected data.
import { analyzeSync, project } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { readFileSync } from 'node:fs';
import * as z from 'zod';

const suite = z.object({
  tests: z.array(
    z.object({
      name: z.string(),
      template: z.string(),
      data: z.record(z.string(), z.unknown()).default({}),
      templates: z.record(z.string(), z.string()).default({}),
    }),
  ),
});

let tests;
try {
  ({ tests } = suite.parse(JSON.parse(readFileSync(process.argv[2] ?? '', 'utf8'))));
} catch (error) {
  console.error(`Give the path of a Golden Liquid JSON file. ${error.message}`);
  process.exit(2);
}

const counts = { passed: 0, failed: 0, skipped: 0 };
for (const { name, template, data, templates } of tests) {
  const liquid = new Liquid({ templates });
  const print = (root) => liquid.parseAndRenderSync(template, root, { globals: root });
  const expected = attempt(() => print({ ...data }));
  if (expected instanceof Error) {
    counts.skipped++;
    continue;
  }
  const actual = attempt(() => print(project(data, analyzeSync(template, { liquid }).selection)));
  counts[actual === expected ? 'passed' : 'failed']++;
  if (actual !== expected) console.error(`unsound: ${name}\n  ${expected}\n  ${actual}`);
}
console.log(`golden: ${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped`);
process.exitCode = counts.failed || !counts.passed ? 1 : 0;

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}
