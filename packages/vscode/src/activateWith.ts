import { commands, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { needsServer } from './client/documents.js';
import { serveRulePages } from './client/rulePages.js';
import { Server, type MakeClient } from './client/Server.js';
import { registerPreviews } from './preview/registerPreviews.js';

let active: Server | undefined;

/** All that desktop and web share. The server starts only once a document needs it. */
export function activateWith(context: ExtensionContext, makeClient: MakeClient): void {
  const server = (active = new Server(makeClient));

  async function startFor(document: TextDocument): Promise<void> {
    if (!server.wasStarted && (await needsServer(document))) await server.start();
  }

  context.subscriptions.push(
    serveRulePages(context.extensionUri),
    registerPreviews(server),
    commands.registerCommand('pipette.restart', () => server.restart()),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidSaveTextDocument(startFor),
    workspace.onDidChangeWorkspaceFolders(() => server.followFolders()),
  );
  for (const document of workspace.textDocuments) void startFor(document);
}

export async function deactivate(): Promise<void> {
  await active?.stop();
}
