import type { PreviewResult } from '@liquid-pipette/language-server/protocol';
import { CancellationTokenSource, Uri, workspace } from 'vscode';
import type { Server } from '../client/Server.js';
import { pageOf, pageWithout, type Page, type View } from './page.js';

export const PREVIEW_SCHEME = 'pipette-preview';

const LABELS: Record<View, string> = { full: 'output', hosted: 'hosted output' };
export const STOPPED =
  'The language server is not running. Run "Pipette: Restart Language Server".';

/** One view of one template's output, kept up to date. */
export class Preview {
  page: Page | undefined;
  result: PreviewResult | undefined;
  #pending: CancellationTokenSource | undefined;

  /** The address of the document that shows it. VS Code puts the last part on the tab. */
  static uriOf(template: Uri, view: View): Uri {
    const name = template.path.replace(/.*\//, '');
    const path = `/${name} (${LABELS[view]})`;
    return Uri.from({ scheme: PREVIEW_SCHEME, path, query: template.toString() });
  }

  constructor(
    readonly template: Uri,
    readonly view: View,
    private readonly server: Server,
    private readonly onChange: (preview: Preview) => void,
  ) {}

  get uri(): Uri {
    return Preview.uriOf(this.template, this.view);
  }

  /** Only the newest request's reply is shown. */
  async refresh(title: string | undefined): Promise<void> {
    this.cancel();
    const { token } = (this.#pending = new CancellationTokenSource());
    const key = this.template.toString();
    const document = workspace.textDocuments.find(({ uri }) => uri.toString() === key);
    if (!document) return this.outdate('The template is closed.');

    const { version } = document;
    const result = await this.server.preview(this.template, title, token).catch(() => undefined);
    if (token.isCancellationRequested) return;
    // No check follows an edit that leaves the text without Liquid.
    if (document.version !== version) return this.refresh(title);
    if (result === undefined) return this.outdate(STOPPED);
    if (result === null) return this.outdate('Pipette does not take this file for a template.');
    this.result = result;
    this.#show(pageOf(result, this.view, this.page?.output));
  }

  outdate(reason: string): void {
    this.cancel();
    this.#show(pageWithout(reason, this.page?.output));
  }

  cancel(): void {
    this.#pending?.cancel();
  }

  #show(page: Page): void {
    this.page = page;
    this.onChange(this);
  }
}
