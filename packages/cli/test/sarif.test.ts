import { rules } from '@liquid-pipette/core';
import { expect, test } from 'vitest';
import { sandbox } from './support.js';

async function report(files, format = 'sarif') {
  const names = Object.keys(files).filter((name) => name !== 'pipette.config.json');
  const { stdout } = await sandbox(files).run(['check', ...names, '--format', format]);
  return JSON.parse(stdout);
}

async function ruleIn(files, id) {
  const [{ tool, results }] = (await report(files)).runs;
  const result = results.find(({ ruleId }) => ruleId === id);
  return { result, rule: tool.driver.rules[result.ruleIndex] };
}

test('a rule has its descriptions, and help from its page', async () => {
  const { rule } = await ruleIn({ 't.xml': '<a>{{ entity.name }}</a>' }, 'unescaped-output');
  expect(rule).toEqual({
    id: 'unescaped-output',
    shortDescription: { text: expect.stringContaining('no escaping') },
    fullDescription: { text: expect.stringMatching(/^Text goes into XML.*\.$/) },
    help: {
      text: expect.stringContaining('\n    <title>{{{{ entity.name }}}}</title>\n'),
      markdown: expect.stringContaining('```liquid\n<title>{{{{ entity.name }}}}</title>\n```'),
    },
    defaultConfiguration: { level: expect.stringMatching(/^(?:error|warning)$/) },
  });
  expect(rule.help.text).not.toContain('`');
  expect(rule.help.markdown).not.toContain('.md)');
});

test('the config changes the level of a result, and not the default of its rule', async () => {
  const { about, severity } = rules.find(({ name }) => name === 'syntax');
  const { rule, result } = await ruleIn(
    { 't.liquid': '{% if %}', 'pipette.config.json': '{"rules": {"syntax": "warning"}}' },
    'syntax',
  );
  expect(rule.shortDescription.text).toBe(about);
  expect([rule.defaultConfiguration.level, result.level]).toEqual([severity, 'warning']);
});

test.each([
  ['ntp-comment', '{# pick the first track #}{}', /NTP/],
  ['unused-disable', '{% # pipette-disable syntax %}', /disable/],
  ['encoding', Buffer.from([0x61, 0, 0, 0, 0xff, 0, 1, 2]), /encoding/],
  ['limit', 'a'.repeat(20_000_001), /too large/],
])('%s is described', async (id, content, description) => {
  const { rule } = await ruleIn({ 't.liquid': content }, id);
  expect(rule.id).toBe(id);
  expect(rule.fullDescription.text).toMatch(description);
});

test('braces in a message are doubled', async () => {
  const files = { 't.liquid': '{% if a %}' };
  const [{ message }] = (await report(files, 'json')).findings;
  const { result } = await ruleIn(files, 'syntax');
  expect(message).toContain('{');
  expect(result.message.text).toBe(message.replaceAll('{', '{{').replaceAll('}', '}}'));
});
