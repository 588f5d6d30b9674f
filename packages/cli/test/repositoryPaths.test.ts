import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, REPO, sandbox } from './support.js';

const WRONG = '{{ a | upcse }}';
const FILES = {
  '.git/HEAD': '',
  'app/my mail/a.liquid': WRONG,
  'app/calls.liquid': "{% include 'part' %}",
  'app/pipette.config.json': '{"templates": [{"files": "calls.*", "partials": "../shared"}]}',
  'shared/part.liquid': WRONG,
  'vendor/.git': 'gitdir: ../.git/modules/vendor',
  'vendor/a.liquid': WRONG,
};

/** The files that both formats name, which must agree. */
async function filesNamed({ run }, path, { env, ...options }) {
  const print = async (format) => {
    const settings = { ...options, env: { GITHUB_WORKSPACE: '', ...env } };
    return (await run(['check', path, '--format', format], settings)).stdout;
  };
  const [github, sarif] = await Promise.all([print('github'), print('sarif')]);
  const annotated = Array.from(github.matchAll(/ file=([^,]*),/g), ([, file]) => file);
  const uris = JSON.parse(sarif).runs[0].results.map(
    ({ locations }) => locations[0].physicalLocation.artifactLocation.uri,
  );
  expect(uris).toEqual(annotated.map(encodeURI));
  return annotated;
}

test.each([
  ['app', 'my mail', 'app/my mail/a.liquid'],
  ['app', 'calls.liquid', 'shared/part.liquid'],
  ['app', 'link/part.liquid', 'shared/part.liquid'],
  ['app', '../vendor', 'vendor/a.liquid'],
  ['app', '-', '<stdin>'],
  ['vendor', '.', 'a.liquid'],
  ['.', './app/my mail/a.liquid', 'app/my mail/a.liquid'],
])('in %s, %s is reported in %s', async (folder, path, file) => {
  const box = sandbox(FILES);
  symlinkSync('../shared', join(box.cwd, 'app/link'));
  expect(await filesNamed(box, path, { folder, input: WRONG })).toEqual([file]);
});

test('an absolute path is named from the root too', async () => {
  const box = sandbox(FILES);
  const path = join(box.cwd, 'shared');
  expect(await filesNamed(box, path, { folder: 'app' })).toEqual(['shared/part.liquid']);
});

test.each([
  ['has no .git', {}, 'main/app/a.liquid'],
  ['lies in another repository', { '.git/HEAD': '' }, 'main/app/a.liquid'],
  ['has its checkout in a folder', { 'work/main/.git/HEAD': '' }, 'app/a.liquid'],
  ['has a submodule', { 'work/.git/HEAD': '', 'work/main/.git': '' }, 'main/app/a.liquid'],
])("a workflow's workspace that %s", async (_name, files, file) => {
  const box = sandbox({ ...files, 'work/main/app/a.liquid': WRONG });
  const env = { GITHUB_WORKSPACE: join(box.cwd, 'work') };
  expect(await filesNamed(box, '.', { folder: 'work/main/app', env })).toEqual([file]);
});

test('text and JSON name a file from the working folder', async () => {
  const { run } = sandbox(FILES);
  const print = async (format) =>
    (await run(['check', 'my mail', '--format', format], { folder: 'app' })).stdout;
  expect(await print('text')).toMatch(/^my mail\/a.liquid:1/);
  expect(JSON.parse(await print('json')).findings[0].file).toBe('my mail/a.liquid');
});

test("the manual's CI step fails, and marks the file", () => {
  const manual = readFileSync(join(REPO, 'docs/cli.md'), 'utf8');
  const [, command, folder] = manual.match(/run: (.*pipette check.*)\n +working-directory: (.*)/);
  const { cwd } = sandbox({ '.git/HEAD': '', 'app/templates/a.liquid': WRONG });
  mkdirSync(join(cwd, 'app/node_modules/.bin'), { recursive: true });
  symlinkSync(BIN, join(cwd, 'app/node_modules/.bin/pipette'));
  const printed = execSync(`${command} 2>&1; echo exit $?`, {
    cwd: join(cwd, folder),
    encoding: 'utf8',
  });
  expect(printed).toMatch(/^::\w+ file=app\/templates\/a.liquid,line=1,[^]*exit 1\n$/);
});
