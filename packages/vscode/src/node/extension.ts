import type { ExtensionContext } from 'vscode';
import { activateWith } from '../activateWith.js';

export { deactivate } from '../activateWith.js';

export function activate(context: ExtensionContext): void {
  activateWith(context, async (options) => {
    const { LanguageClient, TransportKind } = await import('vscode-languageclient/node');
    const server = {
      module: context.asAbsolutePath('node/server.js'),
      transport: TransportKind.ipc,
    };
    return new LanguageClient('pipette', 'Pipette', server, options);
  });
}
