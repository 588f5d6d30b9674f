import { PipetteError } from '@liquid-pipette/core';
import {
  MarkupKind,
  TextDocuments,
  TextDocumentSaveReason,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import * as z from 'zod';
import { capabilities } from './capabilities.js';
import { CodeActions } from './features/CodeActions.js';
import { completion } from './features/completion.js';
import { definition } from './features/definition.js';
import { hover } from './features/hover.js';
import { preview } from './features/preview.js';
import { references } from './features/references.js';
import { prepareRename, rename } from './features/rename.js';
import { semanticTokens } from './features/semanticTokens.js';
import { Alerts } from './findings/Alerts.js';
import { Checker } from './findings/Checker.js';
import { Publisher } from './findings/Publisher.js';
import { failureOf } from './findings/Report.js';
import { followChanges } from './followChanges.js';
import type { Host } from './Host.js';
import { PREVIEW } from './protocol.js';
import { Projects } from './session/Projects.js';
import { Session, type Opened } from './session/Session.js';

const options = z
  .object({
    fixOnSave: z.boolean().optional().catch(undefined),
    rulesUri: z.string().optional().catch(undefined),
  })
  .catch({});
const previewParams = z.object({
  textDocument: z.object({ uri: z.string() }),
  title: z.string().optional(),
});

/** Answers a client on a connection, and starts to listen to it. */
export function serve(connection: Connection, host: Host = {}): void {
  const documents = new TextDocuments(TextDocument);
  const projects = new Projects(connection, host.disk);
  const session = new Session(projects);
  const publisher = new Publisher(connection, session);
  const alerts = new Alerts(connection, session);
  const checker = new Checker(connection, session, publisher, alerts);
  const codeActions = new CodeActions(session, checker);
  let client: ClientCapabilities = {};

  /** The check tells of what is wrong with a template or its set-up. Only a bug is told of here. */
  function orNothing(error: unknown): undefined {
    if (!(error instanceof PipetteError)) alerts.say({ diagnostic: failureOf(error) });
    return undefined;
  }

  function answer<Params extends { textDocument: { uri: string } }, Result>(
    feature: (opened: Opened, params: Params) => Promise<Result | undefined>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      const work = (opened: Opened): Promise<Result | undefined> => feature(opened, params);
      const isWanted = (): boolean => !token.isCancellationRequested;
      return (await session.run(params.textDocument.uri, work, isWanted).catch(orNothing)) ?? null;
    };
  }

  function outdateAll(): void {
    checker.outdateAll();
    // The config may have changed a template's kind, and so its delimiters.
    if (client.workspace?.semanticTokens?.refreshSupport)
      Promise.resolve(connection.languages.semanticTokens.refresh()).catch(() => undefined);
  }

  connection.onInitialize((params) => {
    const given = options.parse(params.initializationOptions);
    client = codeActions.client = params.capabilities;
    projects.roots = rootsOf(params);
    publisher.rulesUri = given.rulesUri ?? host.rulesUri;
    return {
      capabilities: capabilities(given, client),
      serverInfo: { name: 'pipette', version: host.version },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = projects.roots.filter((root) => !removed.some(({ uri }) => uri === root));
      projects.roots = [...kept, ...added.map(({ uri }) => uri)];
      outdateAll();
    });
  });
  followChanges({ connection, documents, session, checker, outdateAll });

  connection.onCompletion(answer(completion));
  connection.onDefinition(answer(definition));
  connection.onReferences(answer(references));
  connection.onPrepareRename(answer(prepareRename));
  connection.onRenameRequest(async (params, token) => {
    const { edit = null, warning } = (await answer(rename)(params, token)) ?? {};
    if (warning) alerts.warn(warning);
    return edit;
  });
  connection.languages.semanticTokens.on(answer(semanticTokens));
  connection.onHover(
    answer((opened, params) => {
      const takesMarkdown = client.textDocument?.hover?.contentFormat?.includes(
        MarkupKind.Markdown,
      );
      return hover(opened, params, takesMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText);
    }),
  );
  connection.onCodeAction((params) => codeActions.list(params).catch(orNothing));
  connection.onCodeActionResolve(
    async (action) => (await codeActions.resolve(action).catch(orNothing)) ?? action,
  );
  documents.onWillSaveWaitUntil(async ({ document, reason }) => {
    // An editor that saves as the user types would move the text under their hands.
    if (reason === TextDocumentSaveReason.AfterDelay) return [];
    return (await codeActions.fixAll(document.uri).catch(orNothing)) ?? [];
  });
  connection.onRequest(PREVIEW, (given: unknown, token: CancellationToken) => {
    const { data: params } = previewParams.safeParse(given);
    if (params?.title !== undefined) session.titles.set(params.textDocument.uri, params.title);
    return params ? answer(preview)(params, token) : null;
  });

  documents.listen(connection);
  connection.listen();
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}
