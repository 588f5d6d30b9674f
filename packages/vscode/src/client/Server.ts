import {
  DID_CHECK,
  LIST_FILES,
  PREVIEW,
  READ_FILE,
  type Options,
  type PreviewParams,
  type PreviewResult,
} from '@liquid-pipette/language-server/protocol';
import { EventEmitter, Uri, window, type CancellationToken, type LogOutputChannel } from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';
import { AskedFiles } from './AskedFiles.js';
import { documentSelector, fileSchemes } from './documents.js';
import { listFiles } from './files.js';
import { RULES_URI } from './rulePages.js';
import { SetupFaults } from './SetupFaults.js';

export type MakeClient = (options: LanguageClientOptions) => Promise<BaseLanguageClient>;

/** The protocol's `FileChangeType.Changed`. Importing it would load the client before it is needed. */
const CHANGED = 2;

/** The language server, from its start on first need to its end. */
export class Server {
  readonly #checked = new EventEmitter<Uri>();
  /** That template, or something that it uses, has changed. */
  readonly onDidCheck = this.#checked.event;
  readonly #stopped = new EventEmitter<void>();
  readonly onDidStop = this.#stopped.event;
  #client: Promise<BaseLanguageClient> | undefined;
  #files: AskedFiles | undefined;
  #faults: SetupFaults | undefined;
  #log: LogOutputChannel | undefined;
  #schemes: string[] = [];

  constructor(private readonly makeClient: MakeClient) {}

  get wasStarted(): boolean {
    return this.#client !== undefined;
  }

  /** The client itself tells the user when it cannot start. */
  async start(): Promise<void> {
    await this.#started().catch(() => undefined);
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    this.#files?.dispose();
    this.#faults?.dispose();
    // A server that hangs or never started cannot be stopped in good order.
    await client?.then((started) => started.dispose()).catch(() => undefined);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Which documents a client sends is settled at its start. */
  async followFolders(): Promise<void> {
    const hasNewScheme = fileSchemes().some((scheme) => !this.#schemes.includes(scheme));
    if (this.wasStarted && hasNewScheme) await this.restart();
  }

  async preview(
    template: Uri,
    title: string | undefined,
    token: CancellationToken,
  ): Promise<PreviewResult | null> {
    const client = await this.#started();
    const params: PreviewParams = { textDocument: { uri: template.toString() }, title };
    return client.sendRequest(PREVIEW, params, token);
  }

  #started(): Promise<BaseLanguageClient> {
    return (this.#client ??= this.#launch());
  }

  async #launch(): Promise<BaseLanguageClient> {
    this.#schemes = fileSchemes();
    const faults = (this.#faults = new SetupFaults());
    const client = await this.makeClient({
      documentSelector: await documentSelector(),
      initializationOptions: { rulesUri: RULES_URI } satisfies Options,
      outputChannel: (this.#log ??= window.createOutputChannel('Pipette', { log: true })),
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => faults.report(uri, diagnostics, next),
        // VS Code takes the first answer, and an empty one would hide that of HTML's own server.
        async provideDocumentSemanticTokens(document, token, next) {
          const tokens = await next(document, token);
          return tokens?.data.length ? tokens : undefined;
        },
      },
    });
    const files = (this.#files = new AskedFiles((uris) => {
      const changes = uris.map((uri) => ({ uri, type: CHANGED }));
      client
        .sendNotification('workspace/didChangeWatchedFiles', { changes })
        .catch(() => undefined);
    }));
    client.onRequest(READ_FILE, ({ uri }: { uri: string }) => files.read(uri));
    client.onRequest(LIST_FILES, ({ uri }: { uri: string }) => listFiles(Uri.parse(uri)));
    client.onNotification(DID_CHECK, ({ uri }: { uri: string }) =>
      this.#checked.fire(Uri.parse(uri)),
    );
    client.onDidChangeState(() => {
      if (!client.isRunning()) this.#stopped.fire();
    });
    await client.start();
    return client;
  }
}
