// The least of an editor, for the tests and the benchmark of `pipette lsp`.
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';

/** Initializes the server that a child process runs, with one folder open. */
export async function connectTo(child, folder) {
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const [versions, waiting] = [new Map(), new Map()];
  connection.onNotification('textDocument/publishDiagnostics', (found) =>
    waiting.get(found.uri)?.(found),
  );
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: uriOf('.'),
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});

  return {
    setText(name, text) {
      const version = (versions.get(name) ?? 0) + 1;
      versions.set(name, version);
      const textDocument = { uri: uriOf(name), version };
      if (version > 1)
        return connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ text }],
        });
      const opened = { ...textDocument, languageId: 'liquid', text };
      return connection.sendNotification('textDocument/didOpen', { textDocument: opened });
    },
    nextFindings: (name) => new Promise((resolve) => waiting.set(uriOf(name), resolve)),
    ask: (method, name, params) =>
      connection.sendRequest(method, { textDocument: { uri: uriOf(name) }, ...params }),
    /** Gives the exit code. */
    async stop() {
      const exited = once(child, 'exit');
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      connection.dispose();
      return (await exited)[0];
    },
  };
}
