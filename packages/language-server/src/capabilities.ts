import {
  CodeActionKind,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { FIX_ALL } from './features/CodeActions.js';
import { TRIGGERS } from './features/completion.js';
import { LEGEND } from './features/semanticTokens.js';
import type { Options } from './protocol.js';

export function capabilities(
  { fixOnSave = false }: Options,
  client: ClientCapabilities,
): ServerCapabilities {
  const canPrepareRename = client.textDocument?.rename?.prepareSupport;
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: {
      openClose: true,
      change: TextDocumentSyncKind.Incremental,
      willSaveWaitUntil: fixOnSave,
      save: true,
    },
    completionProvider: { triggerCharacters: TRIGGERS },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: canPrepareRename ? { prepareProvider: true } : true,
    codeActionProvider: {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll, FIX_ALL],
      resolveProvider: true,
    },
    semanticTokensProvider: { legend: LEGEND, full: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}
