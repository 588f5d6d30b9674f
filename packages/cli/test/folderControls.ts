import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { append } from '../../playground/test/controls.js';
import { editor, openPage, textOf } from '../../playground/test/support.js';
import { serve } from './playgroundSupport.js';

export const catalogOf = (name) => `version: 1\ntitles:\n  - { id: a, name: ${name} }\n`;

export async function openFolder(files, args, options) {
  const server = await serve(files, args);
  return controlsOf(await openPage({ url: server.url.href, ...options }), server);
}

export function controlsOf(page, server) {
  const bar = page.getByRole('region', { name: 'Folder' });
  return {
    ...server,
    page,
    bar,
    shown: () => textOf(editor(page)),
    says: (text) => bar.getByText(text, { exact: typeof text === 'string' }).waitFor(),
    click: (name) => bar.getByRole('button', { name, exact: true }).click(),
    output: () => textOf(editor(page, 'Output')),
    append: (text, name?) => append(page, text, name),
    async pick(query, path = query) {
      await page.keyboard.press('ControlOrMeta+p');
      await page.getByRole('combobox', { name: 'Search the templates' }).fill(query);
      await page.keyboard.press('Enter');
      await bar.getByRole('button', { name: `Open a template: ${path}` }).waitFor();
    },
    /** The page asks for changes when it gets the focus, which saves waiting for its timer. */
    async change(name, content) {
      if (content === undefined) rmSync(join(server.cwd, name));
      else server.write(name, content);
      await page.evaluate(`dispatchEvent(new Event('focus'))`);
    },
  };
}
