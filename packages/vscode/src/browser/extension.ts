import { Uri, workspace, type ExtensionContext } from 'vscode';
import type { MessageTransports } from 'vscode-languageclient';
import { activateWith } from '../activateWith.js';

export { deactivate } from '../activateWith.js';

export function activate(context: ExtensionContext): void {
  let script: string | undefined;
  let worker: Worker | undefined;
  // The client ends a process that it has started, but not a worker.
  context.subscriptions.push({ dispose: () => worker?.terminate() });

  activateWith(context, async (options) => {
    const { LanguageClient, BrowserMessageReader, BrowserMessageWriter } =
      await import('vscode-languageclient/browser');

    // Given the worker itself, the client tests it with `instanceof`, which VS Code's own Worker fails.
    async function connect(): Promise<MessageTransports> {
      script ??= await addressOf(Uri.joinPath(context.extensionUri, 'browser/server.js'));
      worker?.terminate();
      worker = new Worker(script, { name: 'Pipette' });
      return { reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) };
    }

    return new LanguageClient('pipette', 'Pipette', connect, options);
  });
}

/** An extension that is installed on a remote machine has no address that a worker can load. */
async function addressOf(script: Uri): Promise<string> {
  if (script.scheme !== 'vscode-remote') return script.toString(true);
  const code = new TextDecoder().decode(await workspace.fs.readFile(script));
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}
