import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addressOf, serve } from './playgroundSupport.js';
import { sandbox } from './support.js';

const CONFIG = 'pipette.config.json';
const CATALOG = 'version: 1\ntitles:\n  - { id: a, name: A }\n';
const REFUSED = { type: 'refused' };
const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

describe('the command', () => {
  test('prints only its address, reports a port in use, and ends cleanly on Ctrl-C', async () => {
    const { url, token, run, child, done } = await serve({});
    expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{32}$/);
    const second = await run(['playground', '--no-open', '--port', url.port]);
    expect(second).toMatchObject({ code: 2, stdout: '' });
    expect(second.stderr).toContain(`Cannot listen on port ${url.port}: it is in use.`);
    child.kill('SIGINT');
    const { code, stdout, stderr } = await done;
    expect([code, stdout]).toEqual([0, `${url}\n`]);
    expect(stderr).not.toContain(token);
  });

  test.each([
    [['nowhere'], 'There is no folder or template at nowhere.'],
    [['.env'], 'Name a template.'],
    [['--port', '65536'], 'Give a whole number from 0 to 65535.'],
    [['--catalog', 'none.yaml'], 'Cannot read none.yaml'],
  ])('refuses %j', async (args, message) => {
    const result = await sandbox({ '.env': 'A=1' }).run(['playground', '--no-open', ...args]);
    expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  test.runIf(process.platform === 'linux')('goes on when there is no browser', async () => {
    const env = { PATH: '/nowhere', BROWSER: '/nowhere', DISPLAY: '', WAYLAND_DISPLAY: '' };
    const { child } = sandbox().start(['playground', '--examples', '--port', '0'], { env });
    let notes = '';
    child.stderr.on('data', (chunk) => (notes += chunk));
    const url = await addressOf(child);
    while (!notes.includes('No browser could be started')) await once(child.stderr, 'data');
    // With no folder, there is no token and no route.
    expect(url.hash).toBe('');
    expect(await (await fetch(url)).text()).not.toContain('pipette-folder');
    expect((await fetch(new URL('api/changes', url), { method: 'POST' })).status).toBe(404);
  });
});

test('it answers only its own page, and its routes need the token', async () => {
  const { send, post, url, token } = await serve({ 'a.liquid': 'A' });
  const page = await send('/');
  expect(page.body).toContain('pipette-folder');
  expect(page.body).not.toContain(token);
  expect(page.headers['content-security-policy']).toMatch(
    /^default-src 'none';.*frame-ancestors 'none'$/,
  );
  expect(page.headers).toMatchObject({
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store',
  });

  const statusOf = async (reply) => (await reply).status;
  expect(await statusOf(post('changes', {}, { origin: url.origin }))).toBe(200);
  expect(await statusOf(post('changes', {}, { host: `localhost:${url.port}` }))).toBe(200);
  for (const authorization of ['', token, `Bearer ${token}x`, `Bearer ${token.slice(1)}`])
    expect(await statusOf(post('changes', {}, { authorization }))).toBe(401);
  for (const host of ['example.test', `127.0.0.1.example.test:${url.port}`])
    expect(await statusOf(send('/', { headers: { host } }))).toBe(403);
  for (const origin of ['http://example.test', 'null', 'http://127.0.0.1:1'])
    expect(await statusOf(post('changes', {}, { origin }))).toBe(403);
  for (const path of ['/a.liquid', '/../main.cjs', '/%2e%2e/main.cjs', '//', '/%'])
    expect(await statusOf(send(path))).toBe(404);
  expect(await statusOf(post('constructor', {}))).toBe(404);
  expect(await statusOf(post('read', '{'))).toBe(400);
  expect(await statusOf(post('read', { path: 7 }))).toBe(400);
  expect(await statusOf(post('read', {}, { 'content-type': 'text/plain' }))).toBe(415);
  expect(await statusOf(post('save', '', { 'content-length': 40_000_000 }))).toBe(413);
});

test('it lists what "check" finds, with the catalogs and the data that fit', async () => {
  const template = '{{ order.id }}';
  const { listing, run, ask, get } = await serve({
    [CONFIG]: '{ "templates": [{ "files": "*.txt" }] }',
    'a.liquid': template,
    'deep/b.xml': template,
    'c.txt': template,
    'secret-garden.xml': template,
    'password.liquid': template,
    'plain.xml': '<a/>',
    '.none.json': '{ "type": "object", "additionalProperties": false }',
    'node_modules/x/d.liquid': template,
    '.git/e.liquid': template,
    'catalog.yaml': CATALOG,
    'titles.csv': Buffer.from('\ufeffHouse ID;Name\r\n1;A\r\n', 'utf16le'),
    'import.csv': '\ufeff{{title.name}},{{entityType.name}}\r\nIce,Film\r\n',
    'users.csv': 'id,password\n1,hunter2\n',
    'order.json': '{ "order": { "id": 1 } }',
    'login.json': '{ "order": { "apiKey": "hunter2" } }',
    'other.json': '{ "colour": "order" }',
  });
  // With this schema, "check" has a finding for each template.
  const checked = await run(['check', '.', '--schema', '.none.json', '--format', 'json']);
  const { findings } = JSON.parse(checked.stdout);
  const { templates, catalogs } = await listing();
  expect(templates).toHaveLength(5);
  expect(templates).toEqual([...new Set(findings.map(({ file }) => file))].sort());
  expect(catalogs).toEqual(['catalog.yaml', 'import.csv', 'titles.csv']);
  expect(await ask('data', { path: 'a.liquid' })).toEqual({
    isConnect: false,
    files: ['order.json'],
  });
  expect(await get('order.json')).toContain('"id": 1');
  for (const path of ['other.json', 'login.json', 'users.csv', 'plain.xml'])
    expect(await get(path)).toMatchObject(REFUSED);
});

test('a template that is named like a secret is listed, or else said to be withheld', async () => {
  const template = '<a>{{ order.id }}</a>';
  const { listing, ask, get } = await serve({
    'top-secret.xml': template,
    'top-secret/a.xml': template,
    'my-secret.xml': `${template}<password>hunter2</password>`,
    'our-secret.json': '{ "a": "{{ a }}", "token": "hunter2" }',
    'old-secret.json': '{ "order": "hunter2" }',
    'client-secret.xml': template,
    'db-credentials.xml': template,
  });
  expect(await listing()).toMatchObject({
    templates: ['my-secret.xml', 'our-secret.json', 'top-secret.xml', 'top-secret/a.xml'],
    withheld: ['client-secret.xml', 'db-credentials.xml'],
  });
  for (const path of ['top-secret.xml', 'top-secret/a.xml']) {
    expect((await ask('open', { path })).saved.text).toBe(template);
    expect(await get(path)).toBe(template);
  }
  for (const path of ['my-secret.xml', 'our-secret.json', 'old-secret.json', 'client-secret.xml']) {
    expect(Object.keys(await ask('open', { path }))).toEqual(['message']);
    expect(await get(path, [`{% include '${path}' %}`])).toMatchObject(REFUSED);
  }
});

test('no file outside the folder is read or written, and no secret inside it', async () => {
  const secrets = {
    '.env': 'A=hunter2',
    '.git/config': 'hunter2',
    'prod.env': 'A=hunter2',
    id_rsa: 'hunter2',
    'site.pem': 'hunter2',
    'credentials.json': '{ "a": "{{ hunter2 }}" }',
    'notes.txt': '-----BEGIN RSA PRIVATE KEY-----\nhunter2',
    'settings.json': '{ "db": "postgres://me:hunter2@db" }',
  };
  const box = sandbox({
    'out/b.liquid': 'hunter2',
    'in/a.liquid': 'A',
    'in/sub/b.liquid': 'B',
    ...Object.fromEntries(Object.entries(secrets).map(([name, text]) => [`in/${name}`, text])),
  });
  const link = (target, name) => symlinkSync(target, join(box.cwd, 'in', name));
  link('../out/b.liquid', 'link.liquid');
  link('../out', 'linked');
  link('.env', 'env.liquid');
  link('../out/new.liquid', 'broken.liquid');
  link('a.liquid', 'alias.liquid');
  const { get, ask, listing } = await serve({}, ['in'], { box });
  expect((await listing()).templates).toEqual(['a.liquid', 'sub/b.liquid']);
  expect(await get('alias.liquid')).toBe('A');

  // A folder is swapped for a link after it was listed.
  rmSync(join(box.cwd, 'in/sub'), { recursive: true });
  link('../out', 'sub');
  const paths = [
    ...Object.keys(secrets),
    ...['../out/b.liquid', 'x/../../out/b.liquid', '..\\out\\b.liquid', '%2e%2e/out/b.liquid'],
    ...[join(box.cwd, 'out/b.liquid'), 'a.liquid\0', 'link.liquid', 'linked/b.liquid'],
    ...['env.liquid', 'broken.liquid', 'sub/b.liquid', 'new.liquid'],
  ];
  for (const path of paths) {
    expect(await get(path, [`{% include '${path}' %}`]), path).toHaveProperty('type');
    for (const route of ['open', 'save', 'data'])
      expect((await ask(route, { path, text: '', version: null })).message).toContain(
        'is not one of',
      );
  }
  expect(readdirSync(join(box.cwd, 'out'))).toEqual(['b.liquid']);
  expect(box.read('out/b.liquid')).toBe('hunter2');
});

test('a file that is not a template is sent once a template or the config has a use for it', async () => {
  const { get, ask } = await serve({
    [CONFIG]: '{ "schema": "shapes/order.json#/$defs/A" }',
    'shapes/order.json': '{ "$defs": { "A": { "$ref": "line.json" } } }',
    'shapes/line.json': '{}',
    'a.liquid': "{% include 'head.html' %} diary",
    'head.html': "{% render 'logo.svg' %}",
    'logo.svg': '<svg/>',
    'diary.txt': 'Dear diary',
    'row.html': 'Row',
    'run.sh': 'exit',
  });
  await ask('open', { path: 'a.liquid' });
  for (const path of ['logo.svg', 'diary.txt', 'row.html', 'shapes/line.json'])
    expect(await get(path)).toMatchObject(REFUSED);
  await get('head.html');
  await get('shapes/order.json');
  expect([await get('logo.svg'), await get('shapes/line.json')]).toEqual(['<svg/>', '{}']);
  expect(await get('diary.txt', ['{% include "diary.txt" %}'])).toBe('Dear diary');
  expect(await get('row.html', ['{% include part %}'])).toBe('Row');
  expect(await get('run.sh', ['{% include part %}'])).toMatchObject(REFUSED);
  expect((await ask('save', { path: 'head.html', text: '', version: null })).message).toContain(
    'is not one of',
  );
});

test("a config's catalogs are offered, unless they are out of reach", async () => {
  const template = '{{ entity.name }}';
  const { listing, ask, get } = await serve(
    {
      'in/pipette.config.json': JSON.stringify({
        catalog: 'export.txt',
        templates: [
          { files: 'b.liquid', catalog: '../outside.yaml' },
          { files: 'c.liquid', catalog: '.hidden.yaml' },
        ],
      }),
      'outside.yaml': CATALOG,
      'in/.hidden.yaml': CATALOG,
      'in/export.txt': 'ID\tName\n1\tA\n',
      'in/a.liquid': template,
      'in/b.liquid': template,
      'in/c.liquid': template,
    },
    ['in'],
  );
  expect(await listing()).toMatchObject({
    catalogs: ['export.txt'],
    notices: [expect.stringContaining('"../outside.yaml" and ".hidden.yaml"')],
  });
  expect((await ask('data', { path: 'a.liquid' })).configured).toBe('export.txt');
  expect(await get('export.txt')).toContain('Name');
  const { catalog, templates } = JSON.parse(await get(CONFIG));
  expect(catalog).toBe('export.txt');
  expect(JSON.parse(await get(templates[0].catalog)).titles).toEqual([]);
  for (const path of ['b.liquid', 'c.liquid'])
    expect(await ask('data', { path })).toEqual({ isConnect: true, files: [] });
  for (const path of ['../outside.yaml', '.hidden.yaml'])
    expect(await get(path)).toMatchObject(REFUSED);
});

test('a config above the folder applies, with no secret and none of its outside files', async () => {
  const { get, listing, write } = await serve(
    {
      [CONFIG]: JSON.stringify({
        rules: { 'blank-output': 'off' },
        graphql: { url: 'https://me:hunter2@api.test/?key=hunter2', variables: { a: 'hunter2' } },
        schemaFiles: { 'https://me:hunter2@api.test/a.xsd': 'a.xsd' },
        liquid: {
          options: {
            globals: { site: 'https://me:hunter2@a.test/?token=hunter2', apiKey: 'hunter2' },
          },
        },
        templates: [{ files: 'mail/*.txt', partials: ['shared', 'mail'], data: 'order.json' }],
      }),
      'order.json': '{}',
      'shared/p.liquid': 'P',
      'mail/a.txt': 'A',
    },
    ['mail/a.txt'],
  );
  expect(await listing()).toMatchObject({
    templates: ['a.txt'],
    open: 'a.txt',
    notices: [expect.stringContaining('"../order.json" and "../shared"')],
  });
  const config = await get(`../${CONFIG}`);
  expect(config).not.toContain('hunter2');
  expect(JSON.parse(config).rules).toEqual({ 'blank-output': 'off' });
  expect(await get('../order.json')).toMatchObject(REFUSED);
  expect(await get('../shared/p.liquid')).toEqual({ type: 'missing' });

  for (const broken of [
    '{ "graphql": { "token": "hunter2" } }',
    '{ "graphql": { "token": hunter2 } }',
  ]) {
    const before = (await listing()).notices;
    write(CONFIG, broken);
    await eventually(async () => (await listing()).notices).not.toEqual(before);
    expect(JSON.stringify([await listing(), await get(`../${CONFIG}`)])).not.toContain('hunter2');
  }
});

test('--config and --catalog may be anywhere, and the config is still cleared of secrets', async () => {
  const { get, ask, listing } = await serve(
    {
      'in/a.liquid': '{{ entity.name }}',
      'in/own.json': '{ "graphql": { "url": "https://api.test/{{hunter2}}" } }',
      'catalog.yaml': CATALOG,
    },
    ['in', '--config', 'in/own.json', '--catalog', 'catalog.yaml'],
  );
  expect(await listing()).toMatchObject({
    templates: ['a.liquid'],
    catalog: '../catalog.yaml',
    config: 'own.json',
  });
  expect(await get('../catalog.yaml')).toBe(CATALOG);
  expect(JSON.parse(await get('own.json')).graphql).toEqual({});
  expect((await ask('data', { path: 'a.liquid' })).isConnect).toBe(true);
});

describe('saving', () => {
  const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

  test('keeps the encoding, the mark, each line ending and the mode', async () => {
    const formats = {
      'bom.liquid': (text) => Buffer.from(`\ufeff${text}`),
      'crlf.liquid': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
      'cr.liquid': (text) => Buffer.from(text.replaceAll('\n', '\r')),
      'le.liquid': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'be.liquid': utf16be,
      'ansi.liquid': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
    };
    const files = Object.entries(formats).map(([name, encode]) => [name, encode('café\nend')]);
    const { edit, read, cwd } = await serve({
      ...Object.fromEntries(files),
      'mixed.liquid': 'a\r\nb\nc\r\nd',
    });
    chmodSync(join(cwd, 'bom.liquid'), 0o764);
    for (const [name, encode] of Object.entries(formats)) {
      const { saved } = await edit(name, (text) => text.replace('\n', '\n5 €\n'));
      expect(saved.text).toBe('café\n5 €\nend');
      expect(read(name, null), name).toEqual(encode('café\n5 €\nend'));
    }
    await edit('mixed.liquid', (text) => `new\n${text}\n`);
    expect(read('mixed.liquid')).toBe('new\r\na\r\nb\nc\r\nd\r\n');
    expect(statSync(join(cwd, 'bom.liquid')).mode & 0o777).toBe(0o764);
    expect(readdirSync(cwd)).toHaveLength(files.length + 1);
  });

  test('refuses what it could not read back, and a read-only file', async () => {
    const { edit, read, cwd } = await serve({
      'a.liquid': Buffer.from('é\n', 'latin1'),
      'b.liquid': 'B',
    });
    const refusal = async (name, added) => (await edit(name, (text) => text + added)).message;
    expect(await refusal('a.liquid', '😀')).toContain(
      `line 2 has "😀" (U+1F600), which the file's encoding, Windows-1252, lacks.`,
    );
    expect(await refusal('a.liquid', 'Ã©')).toContain('would be read back as other text');
    expect(await refusal('b.liquid', '\ud800')).toContain('U+D800, which is not text');
    chmodSync(join(cwd, 'b.liquid'), 0o444);
    expect(await refusal('b.liquid', '!')).toContain('it is read-only');
    expect([read('a.liquid', 'latin1'), read('b.liquid')]).toEqual(['é\n', 'B']);
  });

  test('puts back a template that went before this run, and makes no other file', async () => {
    const { ask, read, cwd } = await serve({ 'plain.xml': '<a/>' });
    const original = { text: 'a\r\n', encoding: { name: 'windows-1252', marked: false } };
    const save = (path) => ask('save', { path, text: 'é\n', version: null, original });
    await save('gone/a.liquid');
    expect(read('gone/a.liquid', 'latin1')).toBe('é\r\n');
    const others = ['run.sh', CONFIG, '.a.liquid', '../a.liquid', 'secrets.json', 'plain.xml'];
    for (const path of [...others, 'node_modules/a.liquid'])
      expect((await save(path)).message, path).toContain('is not one of');
    expect(readdirSync(cwd)).toEqual(['gone', 'plain.xml']);
  });

  test('takes a data file only once it is offered', async () => {
    const { ask, edit, read } = await serve({
      'a.liquid': '{{ order.id }}',
      'order.json': '{ "order": 1 }\r\n',
    });
    expect((await ask('open', { path: 'order.json' })).message).toContain('is not one of');
    await ask('data', { path: 'a.liquid' });
    await edit('order.json', (text) => text.replace('1', '2'));
    expect(read('order.json')).toBe('{ "order": 2 }\r\n');
  });

  test('never takes the config for a data file', async () => {
    const { ask } = await serve({ [CONFIG]: `{ "data": "${CONFIG}" }`, 'a.liquid': '{{ data }}' });
    expect((await ask('data', { path: 'a.liquid' })).configured).toBe(CONFIG);
    expect((await ask('open', { path: CONFIG })).message).toContain('is not one of');
  });

  test('never writes over a newer change, and tells of each change', async () => {
    const { ask, read, write, cwd } = await serve({ 'in/a.liquid': 'one\r\n' });
    const path = 'in/a.liquid';
    const save = (text, version) => ask('save', { path, text, version });
    const { saved } = await ask('open', { path });
    const { revision: since } = await ask('changes');
    write(path, 'two\r\n');
    write('b.liquid', '');
    const conflict = await save('mine', saved.version);
    expect(conflict).toMatchObject({ isConflict: true, saved: { text: 'two\n' } });
    expect((await save('mine', null)).isConflict).toBe(true);
    expect(read(path)).toBe('two\r\n');
    expect(await ask('changes', { since })).toMatchObject({
      changed: [path],
      listing: { templates: ['b.liquid', path] },
    });

    const race = await Promise.all(
      ['x\n', 'y\n'].map((text) => save(text, conflict.saved.version)),
    );
    expect(race.map(({ isConflict }) => isConflict).sort()).toEqual([false, true]);

    rmSync(join(cwd, 'in'), { recursive: true });
    expect(await save('mine\n', race[0].saved.version)).toEqual({ isConflict: true, saved: null });
    expect(existsSync(join(cwd, path))).toBe(false);
    await save('mine\n', null);
    expect(read(path)).toBe('mine\r\n');
  });
});
