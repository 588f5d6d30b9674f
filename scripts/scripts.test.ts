import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';

/** Runs a script in a new folder with these JSON files. */
function run(script, files, env = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'pipette-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), JSON.stringify(content));
  }
  return spawnSync(process.execPath, [join(import.meta.dirname, script), cwd], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, GITHUB_REPOSITORY: undefined, ...env },
  });
}

describe('a release', () => {
  const url = 'git+https://github.com/OWNER/NAME.git';
  const check = (repository, env) =>
    run(
      'check-release.js',
      {
        'packages/a/package.json': { name: 'a', repository },
        'packages/b/package.json': { name: 'b', private: true },
      },
      env,
    );

  test.each([
    [undefined, {}, 'a has no repository address'],
    [{ url: 'OWNER/NAME' }, {}, 'not in the form below'],
    [{ url }, { GITHUB_REPOSITORY: 'OWNER/OTHER' }, 'but this is OWNER/OTHER'],
  ])('stops for the repository %j, with the way out', (repository, env, says) => {
    const { status, stderr } = check(repository, env);
    expect(status).toBe(1);
    expect(stderr).toContain(says);
    expect(stderr).toContain('npm pkg set repository.type=git');
  });

  test('goes on once the address is set', () => {
    expect(check({ url }, { GITHUB_REPOSITORY: 'OWNER/NAME' })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});

describe('the set-up', () => {
  const setUp = (build) =>
    run('setup.js', {
      'package.json': { scripts: { build } },
      'node_modules/.package-lock.json': {},
    });

  test("hides the build's messages", () => {
    expect(setUp('echo chatter')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });

  test('shows them when it fails', () => {
    expect(setUp('node -p 6*7 && exit 1')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/42[^]*"npm run build" failed/),
    });
  });
});
