import { beforeEach, expect, test, vi } from 'vitest';
import { URI } from 'vscode-uri';
import { AskedFiles } from '../src/client/AskedFiles.js';
import { needsServer } from '../src/client/documents.js';

/** As much of VS Code as these need: files by path, and watchers by the path of their folder. */
const editor = vi.hoisted(() => ({
  files: new Map(),
  watchers: new Map(),
  focus: undefined,
}));

vi.mock('vscode', async () => {
  const { URI, Utils } = await import('vscode-uri');
  const none = { dispose() {} };
  async function stat({ path }) {
    const bytes = editor.files.get(path);
    if (bytes) return { type: 1, mtime: 0, size: bytes.length };
    const inside = path.replace(/\/?$/, '/');
    if ([...editor.files.keys()].some((name) => name.startsWith(inside))) return { type: 2 };
    throw new Error('No such file');
  }
  function createFileSystemWatcher({ base }) {
    const on = {};
    editor.watchers.set(base.path, on);
    return {
      onDidCreate: (listener) => (on.create = listener),
      onDidChange: (listener) => (on.change = listener),
      onDidDelete: (listener) => (on.delete = listener),
      dispose: () => editor.watchers.delete(base.path),
    };
  }
  return {
    Uri: { parse: URI.parse, joinPath: Utils.joinPath },
    FileType: { File: 1, Directory: 2 },
    RelativePattern: function (base) {
      return { base };
    },
    window: {
      onDidChangeWindowState(listener) {
        editor.focus = () => listener({ focused: true });
        return none;
      },
    },
    workspace: {
      fs: { stat, readFile: async ({ path }) => editor.files.get(path) },
      createFileSystemWatcher,
    },
  };
});

let told, asked;
const write = (path, content = 'a') => editor.files.set(path, Buffer.from(content));
const read = (path) => asked.read(`file://${path}`);
const fire = (event, path) =>
  editor.watchers.get(path.replace(/\/[^/]*$/, '') || '/')[event](URI.file(path));

beforeEach(() => {
  editor.files.clear();
  told = [];
  asked = new AskedFiles((uris) => told.push(...uris.map((uri) => URI.parse(uri).path)));
  return () => asked.dispose();
});

test('a file comes byte for byte', async () => {
  const bytes = Buffer.from(Array.from({ length: 40_001 }, (_, at) => at % 251));
  write('/p/a', bytes);
  expect(await read('/p/a')).toEqual({ type: 'file', base64: bytes.toString('base64') });
  expect([await read('/p'), await read('/q')]).toEqual([{ type: 'folder' }, { type: 'missing' }]);
});

test('a file over the cap is not read, and the server is told why', async () => {
  editor.files.set('/p/big', { length: 50_000_001 });
  const reason = expect.stringContaining('over 50 MB');
  expect(await read('/p/big')).toEqual({ type: 'unreadable', reason });
});

test('the server hears only of what it asked about, and once until it asks again', async () => {
  write('/p/a');
  await Promise.all([read('/p/a'), read('/p')]);
  fire('create', '/p/ab');
  fire('change', '/p/b');
  fire('change', '/p');
  expect(told).toEqual([]);
  fire('change', '/p/A');
  fire('change', '/p/a');
  expect(told).toEqual(['/p/a']);
});

test('a folder is watched only while it exists, and stands for the files in it', async () => {
  write('/p/a');
  await read('/p/parts/b');
  expect([...editor.watchers.keys()]).toEqual(['/', '/p']);
  write('/p/parts/b');
  fire('create', '/p/parts');
  await read('/p/parts/b');
  expect(editor.watchers.has('/p/parts')).toBe(true);
  fire('delete', '/p');
  expect([told, [...editor.watchers.keys()]]).toEqual([['/p/parts/b', '/p/parts/b'], ['/']]);
});

test('a change that no watcher saw is found when the window gets the focus', async () => {
  write('/p/a');
  write('/p/b');
  await Promise.all([read('/p/a'), read('/p/b')]);
  write('/p/b', 'longer');
  editor.focus();
  await expect.poll(() => told).toEqual(['/p/b']);
});

test.each([
  [true, 'file:///other/a', 'liquid-xml', ''],
  [true, 'file:///other/a.ntp.json', 'json', '{}'],
  [true, 'file:///other/pipette.config.json', 'json', '{}'],
  [true, 'file:///other/a.xml', 'xml', '<a>{{ entity.name }}</a>'],
  [true, 'file:///ours/deep/a.yaml', 'yaml', 'a: {{ b }}'],
  [false, 'file:///ours/package.json', 'json', '{}'],
  [false, 'file:///other/en.json', 'json', '{ "hello": "Hello, {{ name }}" }'],
  [false, 'git:///ours/a.liquid', 'liquid', '{{ a }}'],
  [false, 'pipette-preview:/a.liquid', 'plaintext', '{{ entity.name }}'],
])('%s: %s starts the server', async (starts, address, languageId, text) => {
  write('/ours/pipette.config.json');
  const document = { uri: URI.parse(address), languageId, getText: () => text };
  expect(await needsServer(document)).toBe(starts);
});
