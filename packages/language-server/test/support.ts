import { memoryFiles } from '@liquid-pipette/workspace';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished } from 'vitest';
import { createConnection as connectWith } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { serve } from '../src/index.js';

export const CONFIG = 'pipette.config.json';
export const uriOf = (name) => (name.includes(':') ? name : `file:///root/${encodeURI(name)}`);
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 10 });

/** Node's own `createConnection` would end the process with the stream. */
function connectServer(input, output) {
  const watchDog = { initialize() {}, shutdownReceived: false, exit() {} };
  return connectWith((logger) => createProtocolConnection(input, output, logger), watchDog);
}

/** An editor with a folder of these files. With `servesFiles` the server has no disk, as in a browser. */
export async function startEditor(files = {}, { servesFiles = false, ...params } = {}) {
  const disk = { ...files };
  const asked = [];
  const now = () =>
    memoryFiles(Object.fromEntries(Object.entries(disk).map(([k, v]) => [`/root/${k}`, v])));
  const read = (path) => (asked.push(path), now().read(path));
  const stampOf = (path) =>
    now().typeOf(path) === 'file' ? `=${now().read(path)}` : `${now().typeOf(path)}`;
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const server = connectServer(toServer, toClient);
  serve(server, {
    rulesUri: 'file:///rules',
    disk: servesFiles
      ? undefined
      : {
          files: { path: now().path, typeOf: (path) => now().typeOf(path), read },
          stampOf,
          namesIn: (folder) => now().namesIn(folder),
        },
  });

  const client = createProtocolConnection(toClient, toServer);
  const [published, messages, documents] = [[], [], new Map()];
  client.onNotification('textDocument/publishDiagnostics', (one) => published.push(one));
  client.onNotification('window/showMessage', ({ message }) => messages.push(message));
  client.onRequest('pipette/readFile', ({ uri }) => {
    const path = decodeURIComponent(new URL(uri).pathname);
    const type = now().typeOf(path) ?? 'missing';
    if (type === 'file' && path.includes('huge'))
      return { type: 'unreadable', reason: 'it is huge.' };
    return type === 'file'
      ? { type, base64: Buffer.from(read(path)).toString('base64') }
      : { type };
  });
  client.onRequest('pipette/listFiles', ({ uri }) =>
    Object.keys(disk)
      .map(uriOf)
      .filter((one) => one.startsWith(`${uri}/`)),
  );
  client.listen();
  onTestFinished(async () => {
    await client.sendRequest('shutdown');
    client.dispose();
    server.dispose();
  });
  const { capabilities } = await client.sendRequest('initialize', {
    processId: null,
    rootUri: 'file:///root',
    capabilities: {},
    ...params,
  });

  const documentOf = (name) =>
    documents.get(name) ?? TextDocument.create(uriOf(name), '', 0, disk[name] ?? '');
  const latest = (name) => published.findLast(({ uri }) => uri === uriOf(name))?.diagnostics;
  const editor = {
    capabilities,
    asked,
    published,
    messages,
    latest,
    /** Opens a document, or replaces its text. Gives the position of its ¦, if it has one. */
    type(name, marked = disk[name], languageId = '') {
      const [uri, text] = [uriOf(name), marked.replace('¦', '')];
      const version = (documents.get(name)?.version ?? 0) + 1;
      if (version === 1)
        client.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId, version, text },
        });
      else
        client.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
      documents.set(name, TextDocument.create(uri, languageId, version, text));
      return documentOf(name).positionAt(marked.indexOf('¦'));
    },
    close(name) {
      documents.delete(name);
      client.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    /** Changes a file behind the editor's back, or removes it. */
    write(name, content) {
      if (content === undefined) Reflect.deleteProperty(disk, name);
      else disk[name] = content;
      if (servesFiles)
        client.sendNotification('workspace/didChangeWatchedFiles', {
          changes: [{ uri: uriOf(name), type: 2 }],
        });
    },
    ask: (method, name, more) =>
      client.sendRequest(method, { textDocument: { uri: uriOf(name) }, ...more }),
    request: (method, params) => client.sendRequest(method, params),
    at(method, name, marked, more) {
      return editor.ask(`textDocument/${method}`, name, {
        position: editor.type(name, marked),
        ...more,
      });
    },
    actions(name, marked, only) {
      const position = editor.type(name, marked);
      const range = { start: position, end: position };
      return editor.ask('textDocument/codeAction', name, {
        range,
        context: { diagnostics: [], only },
      });
    },
    textIn: (name, range) => documentOf(name).getText(range),
    applied: (name, edits) => TextDocument.applyEdits(documentOf(name), edits),
    /** Waits for a file's findings, each as its rule and the text that it underlines. */
    findings: (name) =>
      eventually(() =>
        latest(name)?.map(({ code, range }) => `${code} ${editor.textIn(name, range)}`),
      ),
  };
  return editor;
}
