import {
  Disposable,
  EventEmitter,
  languages,
  TabInputText,
  ViewColumn,
  window,
  workspace,
  type Uri,
} from 'vscode';
import type { Server } from '../client/Server.js';
import { textOf } from './layout.js';
import { Marks } from './Marks.js';
import type { View } from './page.js';
import { Preview, PREVIEW_SCHEME, STOPPED } from './Preview.js';

export const PREVIEW_LANGUAGE = 'pipette-preview';
/** Longer than the server waits, so that its word of a check comes first. */
const AFTER_EDIT_MS = 150;

/** The previews that have a tab, as read-only documents. */
export class Previews implements Disposable {
  readonly #changed = new EventEmitter<Uri>();
  readonly onDidChange = this.#changed.event;
  readonly #previews = new Map<string, Preview>();
  /** By template. The server forgets them when it restarts. */
  readonly #titles = new Map<string, string>();
  readonly #timers = new Map<string, ReturnType<typeof setTimeout>>();
  readonly #marks = new Marks();
  readonly #subscriptions: Disposable;

  constructor(private readonly server: Server) {
    this.#subscriptions = Disposable.from(
      this.#marks,
      workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
        onDidChange: this.onDidChange,
        provideTextDocumentContent: (uri) => {
          const page = this.at(uri)?.page;
          return page ? textOf(page) : '';
        },
      }),
      server.onDidCheck((template) => this.#refresh(template)),
      server.onDidStop(() => this.#previews.forEach((preview) => preview.outdate(STOPPED))),
      workspace.onDidChangeTextDocument(({ document: { uri } }) => {
        if (uri.scheme === PREVIEW_SCHEME) this.#draw();
        else this.#refreshSoon(uri);
      }),
      workspace.onDidCloseTextDocument(({ uri }) => this.#refreshSoon(uri)),
      window.onDidChangeVisibleTextEditors(() => this.#draw()),
      window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const { input } of closed) if (input instanceof TabInputText) this.#closed(input.uri);
      }),
    );
  }

  at(uri: Uri): Preview | undefined {
    return this.#previews.get(uri.toString());
  }

  /** The preview as it is now, whether or not it has a tab. */
  async load(template: Uri, view: View): Promise<Preview> {
    const preview =
      this.at(Preview.uriOf(template, view)) ??
      new Preview(template, view, this.server, ({ uri }) => {
        this.#changed.fire(uri);
        this.#draw();
      });
    await preview.refresh(this.#titles.get(template.toString()));
    return preview;
  }

  /** It joins another preview if one is in sight, so that each does not take a column. */
  async show(preview: Preview): Promise<void> {
    const { uri } = preview;
    this.#previews.set(uri.toString(), preview);
    // VS Code keeps a document for a while after its tab is closed.
    this.#changed.fire(uri);
    const document = await workspace.openTextDocument(uri);
    await languages.setTextDocumentLanguage(document, PREVIEW_LANGUAGE);
    const other = window.visibleTextEditors.find((one) => this.at(one.document.uri));
    const viewColumn = other?.viewColumn ?? ViewColumn.Beside;
    await window.showTextDocument(document, { viewColumn, preserveFocus: true, preview: false });
    this.#refresh(preview.template);
  }

  setTitle(template: Uri, title: string): void {
    this.#titles.set(template.toString(), title);
    this.#refresh(template);
  }

  dispose(): void {
    this.#timers.forEach((timer) => clearTimeout(timer));
    this.#subscriptions.dispose();
  }

  #of(template: Uri): Preview[] {
    const key = template.toString();
    return [...this.#previews.values()].filter((one) => one.template.toString() === key);
  }

  #refresh(template: Uri): void {
    const key = template.toString();
    clearTimeout(this.#timers.get(key));
    this.#timers.delete(key);
    for (const preview of this.#of(template)) void preview.refresh(this.#titles.get(key));
  }

  /** The server tells of no check when a template is closed, or is one no more. */
  #refreshSoon(template: Uri): void {
    if (!this.#of(template).length) return;
    const key = template.toString();
    clearTimeout(this.#timers.get(key));
    this.#timers.set(
      key,
      setTimeout(() => this.#refresh(template), AFTER_EDIT_MS),
    );
  }

  #closed(uri: Uri): void {
    const key = uri.toString();
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    if (tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === key))
      return;
    this.at(uri)?.cancel();
    this.#previews.delete(key);
  }

  /** A document takes its new text a moment after its page has changed, and is drawn then. */
  #draw(): void {
    for (const editor of window.visibleTextEditors) {
      const page = this.at(editor.document.uri)?.page;
      const text = page && editor.document.getText().replaceAll('\r\n', '\n');
      if (page && text === textOf(page)) this.#marks.draw(editor, page);
    }
  }
}
