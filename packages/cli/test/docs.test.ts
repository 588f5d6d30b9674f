import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import { rules } from '@liquid-pipette/core';
import { ntpKind } from '@liquid-pipette/ntp';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { configSchema } from '../src/settings/configSchema.js';
import { BIN, REPO, sandbox } from './support.js';

const pages = globSync(['*.md', 'docs/**/*.md', 'packages/*/README.md'], { cwd: REPO }).sort();
const read = (page) => readFileSync(join(REPO, page), 'utf8');
const blocksOf = (page) =>
  Array.from(
    read(page).matchAll(/^```(\w+) ?(.*)\n([^]*?)\n```/gm),
    ([, language, info, code]) => ({ page, language, info, code }),
  );
const blocks = (wanted) => pages.flatMap(blocksOf).filter(({ language }) => language === wanted);

test.each(blocks('js'))('$page: an example prints what it shows', ({ code }) => {
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', code], {
    cwd: REPO,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  expect(printed).toBe(
    Array.from(code.matchAll(/^\/\/ → (.*\n?)/gm), ([, line]) => `${line.trimEnd()}\n`).join(''),
  );
});

test.each(blocks('console'))('$page: a transcript is true', ({ code }) => {
  const { cwd } = sandbox();
  symlinkSync(join(REPO, 'packages'), join(cwd, 'packages'));
  const transcript = code.match(/^\$ .*/gm).map((line) => {
    const command = line.slice(2).replace('npx pipette', `"${process.execPath}" "${BIN}"`);
    const { stdout, stderr } = spawnSync('sh', ['-c', command], { cwd, encoding: 'utf8' });
    return `${line}\n${stdout}${stderr}`;
  });
  expect(transcript.join('')).toBe(`${code}\n`);
});

test.each(blocks('json'))('$page: a config is valid', ({ code }) => {
  expect(configSchema.safeParse(JSON.parse(code)).error).toBeUndefined();
});

test('every link leads to a file and a heading', () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)(?:#([^)]+))?\)/g)].flatMap(
      ([link, path, heading]) => {
        const target = join(dirname(page), path);
        const isThere =
          existsSync(join(REPO, target)) &&
          (!heading || new RegExp(`^#+ ${heading.replaceAll('-', ' ')}$`, 'im').test(read(target)));
        return isThere ? [] : [`${page} ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
});

const connectRules = nameKind().rules;
const groups = {
  'Every kind': rules,
  'Connect kinds': connectRules,
  NTP: ntpKind(metadataKind()).rules.filter(({ name }) => name.startsWith('ntp-')),
};

test.each(Object.values(groups).flat())('the examples of $name hold', async ({ name }) => {
  const [reported, mended] = blocksOf(`docs/rules/${name}.md`);
  const file = reported.info.split(' ')[1];
  const { run, read: readBack } = sandbox({
    [`bad/${file}`]: reported.code,
    [`good/${file}`]: mended.code,
  });
  const { findings } = JSON.parse((await run(['check', 'bad', 'good', '--format', 'json'])).stdout);
  expect(findings).toContainEqual(expect.objectContaining({ file: `bad/${file}`, rule: name }));
  expect(findings.filter((one) => one.file.startsWith('good'))).toEqual([]);
  if (mended.info.startsWith('fixed')) {
    await run(['check', 'bad', '--fix']);
    expect(readBack(`bad/${file}`)).toBe(mended.code);
  }
});

test('the page of rules lists them all', async () => {
  const tables = Object.entries(groups).map(([title, list]) => {
    const rows = list.map(
      ({ name, severity, about }) => `| [${name}](rules/${name}.md) | ${severity} | ${about} |\n`,
    );
    return `## ${title}\n\n| Rule | Severity | Finds |\n| --- | --- | --- |\n${rows.join('')}`;
  });
  const [introduction] = read('docs/rules.md').split('## Every kind');
  await expect(introduction + tables.join('\n')).toMatchFileSnapshot(join(REPO, 'docs/rules.md'));
});
