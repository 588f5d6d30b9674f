import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Checker } from './findings/Checker.js';
import type { Session } from './session/Session.js';

const POLL_MS = 500;

interface Parts {
  connection: Connection;
  documents: TextDocuments<TextDocument>;
  session: Session;
  checker: Checker;
  /** Something has changed that any template may use. */
  outdateAll(): void;
}

/** Keeps the session and the findings up with the editor's texts and with the files. */
export function followChanges({
  connection,
  documents,
  session,
  checker,
  outdateAll,
}: Parts): void {
  function findChanges(named?: readonly string[]): void {
    if (session.projects.findChanges(named)) outdateAll();
  }

  documents.onDidChangeContent(({ document }) => {
    const isNew = !session.snapshotOf(document.uri);
    if (isNew) findChanges();
    if (session.update(document)) outdateAll();
    checker.edited(document.uri, { isNew });
  });
  documents.onDidSave(({ document }) => findChanges([document.uri]));
  documents.onDidClose(({ document }) => {
    // What the client sent of the file before it was opened may be older than its last save.
    findChanges([document.uri]);
    if (session.close(document.uri)) outdateAll();
    checker.closed(document.uri);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => findChanges(changes.map(({ uri }) => uri)));

  let poll: ReturnType<typeof setInterval> | undefined;
  documents.onDidOpen(() => (poll ??= setInterval(() => findChanges(), POLL_MS)));
  connection.onShutdown(() => {
    clearInterval(poll);
    checker.stop();
  });
}
