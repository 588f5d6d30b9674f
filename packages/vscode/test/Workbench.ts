import type { Browser, Page } from 'playwright-core';

export const WAIT_MS = 45_000;

/** VS Code in a page, worked as a user works it. */
export class Workbench {
  constructor(readonly page: Page) {}

  static async open(browser: Browser, url: string): Promise<Workbench> {
    const context = await browser.newContext({
      viewport: { width: 1400, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    context.setDefaultTimeout(WAIT_MS);
    await context.route(
      ({ hostname }) => hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    const page = await context.newPage();
    await page.goto(url);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page);
  }

  /** @param column From 0. */
  editor(column = 0) {
    return this.page.locator('.editor-group-container').nth(column);
  }

  /** The lines in view. They are not in order in the page. */
  async text(column = 0): Promise<string> {
    const lines = await this.editor(column)
      .locator('.view-lines > .view-line')
      .evaluateAll((nodes) =>
        nodes.sort((a, b) => a.offsetTop - b.offsetTop).map((node) => node.textContent),
      );
    return lines.join('\n').replaceAll('\u00a0', ' ');
  }

  /** Opens a file at the top of the folder, in the first column. */
  async openFile(name: string): Promise<void> {
    const activeTab = this.editor().locator('.tab.active');
    if (await activeTab.count()) await activeTab.click();
    await this.page.getByRole('treeitem', { name, exact: true }).dblclick();
    await this.editor().locator(`.monaco-editor[data-uri$="/${name}"]`).click();
  }

  /** Selects text in the first column, with the editor's own search. */
  async select(text: string): Promise<void> {
    await this.page.keyboard.press('Control+f');
    const widget = this.editor().locator('.find-widget.visible');
    await widget.getByRole('textbox', { name: 'Find' }).fill(text);
    await widget.locator('.matchesCount', { hasText: /^1 of/ }).waitFor({ state: 'attached' });
    await this.page.keyboard.press('Escape');
    await widget.waitFor({ state: 'detached' });
  }

  async run(command: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${command}`);
    await this.pick(command);
  }

  async pick(label: string): Promise<void> {
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: label })
      .first()
      .click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** One in the row above a preview. */
  button(name: string) {
    return this.editor(1).locator('.codelens-decoration a', { hasText: name });
  }

  /** The words that decorations add to the text. */
  labels(column: number): Promise<string[]> {
    return this.editor(column)
      .locator('.view-line span')
      .evaluateAll((nodes) =>
        nodes.flatMap(
          (node) => /^"\s*(.*?)\s*"$/.exec(getComputedStyle(node, '::after').content)?.[1] ?? [],
        ),
      );
  }

  /** The marks under the first column's text. */
  squiggles() {
    return this.editor().locator('.squiggly-error, .squiggly-warning');
  }

  /** Rests the pointer on a mark, until a hover has that text. */
  async hover(target, text: string) {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    const until = Date.now() + WAIT_MS;
    while (!(await hover.count()) && Date.now() < until) {
      await this.page.mouse.move(0, 0);
      await target.hover({ force: true });
      await hover.waitFor({ timeout: 2000 }).catch(() => undefined);
    }
    return hover;
  }
}
