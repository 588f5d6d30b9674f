import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findChromium, launchChromium } from '../../../scripts/chromium.js';
import { codeServerIn, findCodeServer } from './codeServer.js';
import { pack } from './pack.js';
import { WAIT_MS, Workbench } from './Workbench.js';

const canRun = Boolean((findCodeServer() && findChromium()) || process.env.PIPETTE_REQUIRE_TOOLS);
if (!canRun)
  process.stderr.write(
    'Skipping the tests in VS Code: put code-server and chromium on PATH, or set CODE_SERVER and CHROMIUM.\n',
  );

const catalogWith = (name) =>
  JSON.stringify({
    version: 1,
    attributes: { Genres: { type: 'Array' } },
    titles: [
      { id: 'one', name, slug: 'first', attributes: { global: { Genres: ['Drama'] } } },
      { id: 'two', name: 'Second', slug: 'second', attributes: { global: { Genres: ['News'] } } },
    ],
  });

/** The editor opens `templates`, so the config and the catalog are above its folder. */
const FILES = {
  'pipette.config.json': '{ "catalog": "catalog.json" }',
  'catalog.json': catalogWith('First'),
  'templates/feed.xml.liquid': [
    '<a>🎬 {{ entity.name }}',
    "{% for g in entity.attributes['global']['Genres'] %}",
    '<g of="{{ entity.slug | escape }}"/>{% endfor %}</a>',
    '',
  ].join('\n'),
  'templates/mail.liquid': "{% render 'parts/sign.liquid' %}",
  'templates/sub/closed.liquid': '{% assign all = entity.parent.attributes.global.Genres %}',
};

const eventually = (read) => expect.poll(read, { timeout: WAIT_MS, interval: 50 });

describe.skipIf(!canRun)('in code-server, in a folder that is not trusted', () => {
  let home, browser, codeServer;

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), 'pipette-vscode-'));
    codeServer = codeServerIn(home);
    [browser] = await Promise.all([launchChromium(), codeServer.install(pack(home).file)]);
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  // Each step builds on the last, since an editor takes seconds to load.
  describe.each(['workspace', 'web'])('as an extension of the kind %s', (kind) => {
    let server, code: Workbench;
    const pathOf = (name) => join(home, `${kind}-files`, name);
    const preview = async () => (await code.text(1)).replace(/\s+/g, ' ');
    const hasServerWorker = () =>
      Promise.all(code.page.workers().map((one) => one.evaluate('self.name').catch(() => ''))).then(
        (names) => names.some((name) => name.includes('Pipette')),
      );

    function write(name, text) {
      mkdirSync(dirname(pathOf(name)), { recursive: true });
      writeFileSync(pathOf(name), text);
    }

    beforeAll(async () => {
      for (const [name, text] of Object.entries(FILES)) write(name, text);
      server = await codeServer.start(kind, {
        'remote.extensionKind': { 'liquid-pipette.pipette': [kind] },
        'editor.codeActionsOnSave': { 'source.fixAll.pipette': 'explicit' },
        'editor.hover.delay': 50,
      });
      code = await Workbench.open(browser, `${server.url}?folder=${pathOf('templates')}`);
    });

    afterAll(async () => {
      await code?.page.context().close();
      await server?.stop();
    });

    test("a finding links to its rule's page", async () => {
      await code.openFile('feed.xml.liquid');
      // The editor may close a hover before it is clicked.
      await eventually(async () => {
        const hover = await code.hover(code.squiggles().first(), 'unescaped-output');
        await hover.locator('a.code-link').click({ timeout: 3000 });
        return true;
      }).toBe(true);
      expect(await hasServerWorker()).toBe(kind === 'web');
      const page = code.page.frameLocator('iframe.webview').frameLocator('#active-frame');
      expect(await page.locator('h1').textContent()).toBe('unescaped-output');
    });

    test('the hosted output marks a blank, for the title that is chosen', async () => {
      await code.openFile('feed.xml.liquid');
      await code.page.getByRole('button', { name: /^Show Output Beside/ }).click();
      await eventually(preview).toContain('<a>🎬 First <g of="first"/></a>');
      await code.button('Choose title').click();
      await code.pick('Second');
      await eventually(preview).toContain('<g of="second"/>');
      await code.button('Hosted output').click();
      await eventually(preview).toMatch(/differs in 1 marked place.*<g of=""\/>/);
      await eventually(() => code.labels(1)).toEqual(['blank']);
    });

    test('the output follows a catalog above the folder', async () => {
      write('catalog.json', catalogWith('First').replace('Second', 'Renamed'));
      await eventually(preview).toContain('<a>🎬 Renamed');
    });

    // These are the same code in both kinds.
    if (kind === 'workspace') {
      test('a save fixes the template, after an emoji too', async () => {
        await code.openFile('feed.xml.liquid');
        await code.press('Control+s');
        await eventually(() => readFileSync(pathOf('templates/feed.xml.liquid'), 'utf8')).toContain(
          '<a>🎬 {{ entity.name | escape }}\n',
        );
        await eventually(preview).toContain('prints the same');
      });

      test('the output follows what is typed, and says when it cannot', async () => {
        await code.press('Control+End');
        await code.page.keyboard.type('{% if true %}');
        await eventually(preview).toMatch(/Out of date.*not closed.*<g of="second"\/>/);
        await code.page.keyboard.type('<!--{{ 6 | times: 7 }}-->{% endif %}');
        await eventually(preview).toMatch(/prints the same.*<!--42-->/);
        expect(await code.text()).toMatch(/\n{% if true %}<!--{{ 6 \| times: 7 }}-->{% endif %}$/);
      });

      test('a partial is found when it is made, in a folder that was missing', async () => {
        await code.openFile('mail.liquid');
        await code.run('Pipette: Show Output');
        await eventually(preview).toMatch(/cannot be rendered.*parts\/sign/);
        write('templates/parts/sign.liquid', 'Yours truly');
        await eventually(preview).toMatch(/Made-up data.*Yours truly/);
        await eventually(() => code.squiggles().count()).toBe(0);
      });

      test('a local is renamed', async () => {
        await code.openFile('feed.xml.liquid');
        await code.select('g in');
        await code.press('ArrowLeft', 'F2');
        await code.page.locator('.rename-box input:focus').fill('genre');
        await code.press('Enter');
        await eventually(() => code.text()).toContain('{% for genre in');
      });

      test('a mistake in the config is marked once, whoever finds it', async () => {
        write('templates/pipette.config.json', '{}');
        await code.openFile('pipette.config.json');
        const problems = code.page.locator('.markers-panel .monaco-list-row[aria-level="2"]');
        await code.run('Problems: Focus on Problems View');
        await code.page.getByPlaceholder(/^Filter/).fill('pipette.config.json');
        for (const [config, said] of [
          ['{ "rulez": {} }', 'rulez is not allowed'],
          ['{ "rules": {}\n\n"limits": {} }', 'Expected comma'],
          ['{ "rules": { "unknwn-filter": "off" } }', 'unknwn-filter'],
        ]) {
          write('templates/pipette.config.json', config);
          await eventually(() => problems.allInnerTexts()).toEqual([expect.stringContaining(said)]);
          // The second mark would come from the other of the two checks.
          await code.page.waitForTimeout(1000);
          expect(await problems.count()).toBe(1);
        }
        rmSync(pathOf('templates/pipette.config.json'));
      });
    }

    // Last, since the list of references takes the Explorer's place, and comes back if left early.
    test('references are found in a template that is not open', async () => {
      await code.openFile('feed.xml.liquid');
      await code.select('Genres');
      await code.press('Shift+Alt+F12');
      const found = code.page.getByRole('treeitem', { name: /closed\.liquid/ });
      await eventually(() => found.count()).toBe(1);
    });
  });
});
