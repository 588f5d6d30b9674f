import { commands, Disposable, languages, window, workspace, type Uri } from 'vscode';
import type { Server } from '../client/Server.js';
import { chooseTitle, copyOutput, revealProblem, showOutput } from './commands.js';
import { PREVIEW_LANGUAGE, Previews } from './Previews.js';
import { buttons, problemLinks, tabColours } from './providers.js';

export function registerPreviews(server: Server): Disposable {
  const previews = new Previews(server);
  return Disposable.from(
    previews,
    offerButton(server),
    languages.registerCodeLensProvider(PREVIEW_LANGUAGE, buttons(previews)),
    languages.registerDocumentLinkProvider(PREVIEW_LANGUAGE, problemLinks(previews)),
    window.registerFileDecorationProvider(tabColours(previews)),
    commands.registerCommand('pipette.showOutput', (uri) => showOutput(previews, uri, 'full')),
    commands.registerCommand('pipette.showHostedOutput', (uri) =>
      showOutput(previews, uri, 'hosted'),
    ),
    commands.registerCommand('pipette.chooseTitle', (uri) => chooseTitle(previews, uri)),
    commands.registerCommand('pipette.copyOutput', (uri) => copyOutput(previews, uri)),
    commands.registerCommand('pipette.revealProblem', revealProblem),
  );
}

/** The manifest shows the button by a file's language. Only the server knows that `a.xml` is a template. */
function offerButton(server: Server): Disposable {
  const templates = new Map<string, Uri>();
  const publish = (): unknown =>
    commands.executeCommand('setContext', 'pipette.templates', [...templates.values()]);
  return Disposable.from(
    server.onDidCheck((uri) => {
      if (templates.has(uri.toString())) return;
      templates.set(uri.toString(), uri);
      publish();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => {
      if (templates.delete(uri.toString())) publish();
    }),
  );
}
