import { memoryFiles, Workspace } from '@liquid-pipette/workspace';
import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import { render, renderSync, rules } from '@liquid-pipette/core';
import { graphqlSource } from '@liquid-pipette/graphql';
import { ntpKind } from '@liquid-pipette/ntp';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { BIN, REPO, sandbox } from './support.js';

const pages = globSync(['*.md', 'docs/**/*.md', 'packages/*/README.md'], { cwd: REPO }).sort();
const read = (page) => readFileSync(join(REPO, page), 'utf8');
const blocksOf = (page) =>
  Array.from(
    read(page).matchAll(/^```(\w+) ?(.*)\n([^]*?)\n```/gm),
    ([, language, info, code]) => ({ page, language, info, code }),
  );
const isGuide = (page) => page.startsWith('docs/start-');
const blocks = (wanted) =>
  pages
    .filter((page) => !isGuide(page))
    .flatMap(blocksOf)
    .filter(({ language }) => language === wanted);

/** A folder in which `pipette` is installed, and the repository's examples are at hand. */
function terminal() {
  const { cwd } = sandbox();
  const { cwd: bin } = sandbox();
  symlinkSync(BIN, join(bin, 'pipette'));
  symlinkSync(join(REPO, 'packages'), join(cwd, 'packages'));
  symlinkSync(join(REPO, 'node_modules'), join(cwd, 'node_modules'));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, XDG_CACHE_HOME: bin };
  const withoutTime = (text) => text.replace(/ in [\d.]+ s\./g, '');
  const expectTranscript = (code) => {
    const transcript = code.match(/^\$ .*/gm).map((line) => {
      const { stdout, stderr } = spawnSync('sh', ['-c', line.slice(2)], {
        cwd,
        env,
        encoding: 'utf8',
      });
      return `${line}\n${stdout}${stderr}`;
    });
    expect(withoutTime(transcript.join(''))).toBe(withoutTime(`${code}\n`));
  };
  return { cwd, expectTranscript };
}

test.each(pages.filter(isGuide))('%s can be followed from top to bottom', (page) => {
  const { cwd, expectTranscript } = terminal();
  for (const { language, info: fileName, code } of blocksOf(page)) {
    if (fileName) writeFileSync(join(cwd, fileName), `${code}\n`);
    if (language === 'console') expectTranscript(code);
  }
});

test("no page leads to the registry's unrelated package, or to ours before they are there", () => {
  const leadsThere = /npx (?:--\S+ )*pipette|npm (?:install|i)\b.*(?: |@liquid-)pipette\b/;
  expect(pages.filter((page) => leadsThere.test(read(page)))).toEqual([]);
});

test('the index lists every page', () => {
  const unlisted = globSync('*.md', { cwd: join(REPO, 'docs'), ignore: 'README.md' }).filter(
    (page) => !read('docs/README.md').includes(`(${page})`),
  );
  expect(unlisted).toEqual([]);
});

test("the README's template gives its query and its output", async () => {
  // Vite would load a second copy.
  const { buildSchema, execute, parse, print } = createRequire(import.meta.url)('graphql');
  const [{ code }] = blocksOf('README.md');
  const [, template, query, output] = code
    .replace(/^ +/gm, '')
    .split(/\n?^(?:Template|Query|Output) +/m);
  const schema = buildSchema(`
    type Query { order: Order }
    type Order { total: Int, customer: Customer, lines: [Line] }
    type Customer { name: String, email: String }
    type Line { price: Int, product: String, sent: Boolean }`);
  const lines = [
    { product: 'tea', sent: true },
    { product: 'jam' },
    { product: 'milk', sent: true },
  ];
  const rootValue = { order: { customer: { name: 'Ada' }, lines } };
  const asked = [];
  const source = graphqlSource({
    schema,
    execute(request) {
      asked.push(print(request.document));
      return execute({ schema, document: request.document, rootValue });
    },
  });
  expect((await render(template, { source })).output).toBe(output);
  expect(asked).toEqual([print(parse(query))]);
});

/** What each module prints. They run in turn in one process, since loading the packages is slow. */
function runModules(modules) {
  const END = '\0end of example\0';
  const { cwd } = sandbox(Object.fromEntries(modules.map((code, at) => [`${at}.mjs`, code])));
  symlinkSync(join(REPO, 'node_modules'), join(cwd, 'node_modules'));
  const runner = `for (let at = 0; at < ${modules.length}; at++) {
    await import('./' + at + '.mjs').catch(console.log);
    process.stdout.write(${JSON.stringify(END)});
  }`;
  writeFileSync(join(cwd, 'runner.mjs'), runner);
  return execFileSync(process.execPath, [join(cwd, 'runner.mjs')], {
    cwd: REPO,
    encoding: 'utf8',
  }).split(END);
}

test('each example prints what it shows', () => {
  const examples = blocks('js');
  const printed = runModules(examples.map(({ code }) => code));
  for (const [at, { page, code }] of examples.entries()) {
    const shown = Array.from(
      code.matchAll(/^\/\/ → (.*\n?)/gm),
      ([, line]) => `${line.trimEnd()}\n`,
    );
    expect.soft(printed[at], page).toBe(shown.join(''));
  }
  expect(printed.slice(examples.length)).toEqual(['']);
});

test.each(blocks('console'))('$page: a transcript is true', ({ code }) => {
  terminal().expectTranscript(code);
});

test.each(blocks('json'))('$page: a config is valid', async ({ code }) => {
  const workspace = new Workspace(memoryFiles({ 'pipette.config.json': code }));
  const { config } = await workspace.configFor('.');
  expect(Object.keys(config)).toEqual(expect.arrayContaining(Object.keys(JSON.parse(code))));
});

const escapingRows = [
  ...read('docs/escaping.md').matchAll(/^\| (\w+) +\| `(.*)` +\| `(.*)` +\| `(.*)` +\|$/gm),
];

test('the table of escaping is true', () => {
  const printed = escapingRows.map(
    ([, escape, template, v]) =>
      renderSync(template.replaceAll('\\|', '|'), { escape, data: { v: JSON.parse(v) } }).output,
  );
  expect(printed).toEqual(escapingRows.map((row) => row[4]));
  expect(printed.length).toBeGreaterThan(10);
});

const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file and a heading', () => {
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(
      ([link, path, heading]) => {
        const target = path ? join(dirname(page), path) : page;
        const isThere =
          existsSync(join(REPO, target)) && (!heading || anchorsOf(target).includes(heading));
        return isThere ? [] : [`${page} ${link}`];
      },
    ),
  );
  expect(broken).toEqual([]);
});

const connectRules = nameKind().rules.filter(
  ({ name }) => !rules.some((rule) => rule.name === name),
);
const groups = {
  'Every kind': rules,
  'Connect kinds': connectRules,
  NTP: ntpKind(metadataKind()).rules.filter(({ name }) => name.startsWith('ntp-')),
};

test.each(Object.values(groups).flat())('the examples of $name hold', async ({ name }) => {
  const [reported, fixed, config] = blocksOf(`docs/rules/${name}.md`);
  const file = reported.info.split(' ')[1];
  const { run, read: readBack } = quickSandbox({
    [`bad/${file}`]: reported.code,
    [`good/${file}`]: fixed.code,
    ...(config?.code.includes('schema.json') && {
      'pipette.config.json': config.code,
      'schema.json': '{}',
    }),
  });
  const { findings } = JSON.parse((await run(['check', 'bad', 'good', '--format', 'json'])).stdout);
  expect(findings).toContainEqual(expect.objectContaining({ file: `bad/${file}`, rule: name }));
  expect(findings.filter((one) => one.file.startsWith('good'))).toEqual([]);
  if (fixed.info.startsWith('clean')) return;
  await run(['check', 'bad', '--fix']);
  const isSafe = fixed.info.startsWith('fixed');
  expect(readBack(`bad/${file}`)).toBe(isSafe ? fixed.code : reported.code);
  if (fixed.info.startsWith('suggested')) {
    await run(['check', 'bad', '--fix', '--unsafe-fixes']);
    expect(readBack(`bad/${file}`)).toBe(fixed.code);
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
