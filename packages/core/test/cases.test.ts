import { analysisCases, readFixture } from '@liquid-pipette/fixtures';
import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { project, render, renderSync } from '../src/index.js';
import { judge } from './oracle.js';

const casesIn = (name) => JSON.parse(readFixture(`cases/${name}.json`));

test.each([...analysisCases(), ...casesIn('tighter')])('sound and tight: $name', (scenario) => {
  const { full, part, projected, sound } = judge(scenario);
  expect(full.error).toBeUndefined();
  expect(part).toEqual(full);
  expect(sound).toBe(true);
  expect(JSON.stringify(projected)).not.toContain('UNREAD');
});

test.each([...casesIn('same-bytes'), ...casesIn('escaping')])(
  'prints the right bytes: $name',
  async (scenario) => {
    const { template, data, file, partials = {}, options, output } = scenario;
    const liquid = new Liquid({ templates: partials, ...options });
    const source = { fetch: async (selection) => project(data, selection) };
    expect(renderSync(template, { liquid, file, data }).output).toBe(output);
    expect((await render(template, { liquid, file, source })).output).toBe(output);
  },
);
