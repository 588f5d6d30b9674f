import { compileStep } from '@liquid-pipette/core/quickflo';
import { build } from 'esbuild';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { createHash, getHashes } from 'node:crypto';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { beforeAll, expect, test } from 'vitest';
import { REPO, sandbox } from './support.js';

const IMPORT = "import { compileStep } from '@liquid-pipette/core/quickflo';";
const PHONE = "{{ '202-555-1234' | toE164: 'US' }}";
const HASHES = `md5 sha1 sha224 sha256 sha384 sha512 sha512-224 sha512-256 sha3-224 sha3-256
  sha3-384 sha3-512 ripemd160 blake2b512 blake2s256`.split(/\s+/);

const inNode = (template, data = {}) => compileStep(template).resolveSync({ data }).value;

/** Runs a bundle among only those globals that any page has. */
async function browser(setUp = 'const options = {};') {
  const contents = `${IMPORT} ${setUp}
    report((template, data = {}) => compileStep(template, options)
      .resolveSync({ data: JSON.parse(JSON.stringify(data)) }).value);`;
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: REPO },
    bundle: true,
    platform: 'browser',
    write: false,
    metafile: true,
  });
  let resolve;
  runInNewContext(outputFiles[0].text, {
    report: (given) => (resolve = given),
    crypto: { getRandomValues: (bytes) => crypto.getRandomValues(bytes) },
    TextEncoder,
    TextDecoder,
    atob,
    btoa,
  });
  return { resolve, inputs: Object.keys(metafile.inputs).join('\n') };
}

let page;
beforeAll(async () => {
  page = await browser();
});

test.each(HASHES)('%s gives the same in a browser', (name) => {
  const template = '{{ text | hash: name }} {{ text | hmac: key, name }}';
  for (const key of ['', 'clé', 'k'.repeat(300)]) {
    const data = { text: 'é😀\ud800', key, name };
    expect(page.resolve(template, data)).toBe(inNode(template, data));
  }
});

test('Node keeps all of its hashes, and a browser refuses those it lacks', () => {
  for (const name of getHashes().filter((one) => one === one.toLowerCase()))
    expect(inNode('{{ "a" | hash: name }}', { name })).toBe(
      createHash(name).update('a').digest('hex'),
    );
  expect(() => page.resolve('{{ "a" | hash: "constructor" }}')).toThrow('is not known');
});

test('base64 is that of Buffer, for broken text too', () => {
  const unit = fc.constantFrom(...'AQYz09+/-_= \n!é');
  const texts = fc.oneof(fc.string({ unit }), fc.constantFrom('77u/YQ==', 'YWJj'.repeat(9000)));
  fc.assert(
    fc.property(texts, (text) => {
      const encoded = page.resolve('{{ text | base64Encode }}', { text });
      const decoded = page.resolve('{{ text | base64Decode }}', { text });
      expect(encoded).toBe(Buffer.from(text).toString('base64'));
      expect(decoded).toBe(Buffer.from(text, 'base64').toString());
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 150) },
  );
});

test.each([
  ['$util.uuid', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
  ['$util.randomFloat', /^0\.\d+$|e-/],
  ['"" | password: 40, false', /^[A-Za-z\d]{40}$/],
  ['"" | randomHex: 140001', /^(?!.*0{32})[\da-f]{140001}$/],
  ['$util.randomBase64', /^[A-Za-z\d+/]{43}=$/],
])('%s is fresh each time in a browser', (expression, shape) => {
  const value = page.resolve(`{{ ${expression} }}`);
  expect(String(value)).toMatch(shape);
  expect(page.resolve(`{{ ${expression} }}`)).not.toBe(value);
});

test('a browser has phone filters only when it supplies the library', async () => {
  expect(page.inputs).not.toContain('libphonenumber-js');
  expect(() => page.resolve(PHONE)).toThrow('the option "phones"');
  const { resolve } = await browser(
    "import * as phones from 'libphonenumber-js'; const options = { phones };",
  );
  expect(resolve(PHONE)).toBe('+12025551234');
});

const APP = `${IMPORT}
  try { console.log(compileStep("${PHONE}").resolveSync({ data: {} }).value); }
  catch (error) { console.log(error.message); }`;
const run = (file) => execFileSync(process.execPath, [file], { encoding: 'utf8' });

async function bundleForNode(resolveDir, format) {
  const outfile = join(sandbox().cwd, format === 'cjs' ? 'app.cjs' : 'app.mjs');
  // LiquidJS's own CommonJS build needs this in any bundle that is a module.
  const js =
    format === 'esm'
      ? "import { createRequire as c } from 'node:module'; const require = c(import.meta.url);"
      : '';
  await build({
    stdin: { contents: APP, resolveDir },
    bundle: true,
    platform: 'node',
    format,
    outfile,
    banner: { js },
  });
  return outfile;
}

test.each(['cjs', 'esm'])('a %s bundle for Node has the phone library built in', async (format) => {
  expect(run(await bundleForNode(REPO, format))).toBe('+12025551234\n');
});

test('it loads and bundles where the phone library is not installed', async () => {
  const { cwd } = sandbox({ 'app.mjs': APP });
  const install = (from, name) =>
    cpSync(join(REPO, from), join(cwd, 'node_modules', name), { recursive: true });
  for (const part of ['package.json', 'dist'])
    install(`packages/core/${part}`, `@liquid-pipette/core/${part}`);
  for (const name of [
    '@rgrove/parse-xml',
    'entities',
    'fastest-levenshtein',
    'js-tokens',
    'liquidjs',
    'zod',
  ])
    install(`node_modules/${name}`, name);
  expect(run(join(cwd, 'app.mjs'))).toContain('npm install libphonenumber-js');
  expect(run(await bundleForNode(cwd, 'cjs'))).toContain('npm install libphonenumber-js');
});

test('the command has phone filters', async () => {
  const { stdout } = await sandbox({ 't.liquid': PHONE, 'data.json': '{}' }).run([
    'render',
    't.liquid',
    '--kind',
    'quickflo',
    '--data',
    'data.json',
  ]);
  expect(stdout).toContain('+12025551234');
});
