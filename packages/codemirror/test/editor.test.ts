import { describe, expect, test } from 'vitest';
import { eventually, inBrowser } from '../../../scripts/browserTests.js';
import { openHost } from './support.js';

inBrowser('the editor', () => {
  describe.each(['on the main thread', 'in a worker'])('%s', (where) => {
    const open = (doc, more = {}) =>
      openHost(
        ([doc, more, inWorker]) =>
          addEditor(doc, {
            ...(inWorker ? { worker: startWorker(), workerData: { schema } } : { shape }),
            ...more,
          }),
        [doc, more, where === 'in a worker'],
      );

    test('completes through an alias, and past a space', async () => {
      const host = await open('{% assign all = order.lines %}{% for l in all %}');
      await host.goTo();
      await host.page.keyboard.type('{{ l.');
      await host.offered().toEqual(['sku', 'Short Title']);
      await host.texts('.cm-completionInfo').toEqual(['<b>Stock</b> code.']);
      expect(await host.violations()).toEqual([]);
      await host.page.keyboard.press('Backspace');
      await host.page.keyboard.type("['Short ");
      await host.offered().toEqual(['Short Title']);
      await host.accept('Tab');
      await host.text().toMatch(/\{\{ l\['Short Title'\]$/);
    });

    test('underlines a mistake, and mends it by keyboard in one step', async () => {
      const host = await open('{{ order.totl }}');
      await host.underlined().toEqual(['order.totl']);
      await host.goTo('{{');
      await host.page.keyboard.press('F8');
      await host
        .texts('.cm-diagnostic')
        .toEqual([expect.stringMatching(/Did you mean "total".*Use suggestion/s)]);
      await host.page.keyboard.press('ControlOrMeta+.');
      await host.text().toBe('{{ order.total }}');
      await host.underlined().toEqual([]);
      await host.page.keyboard.press('ControlOrMeta+z');
      await host.underlined().toEqual(['order.totl']);
    });

    test('shows only what an untrusted template sees of the sample', async () => {
      const data = { order: { total: 5, margin: 9, lines: [{ sku: '<i>' }] } };
      const host = await open('{{ order | json }}', { data, untrusted: true });
      await host.goTo('order');
      await host.page.keyboard.press('ControlOrMeta+i');
      await host
        .texts('.cm-liquid-card-lines')
        .toEqual(['Sample value\n{"total":5,"lines":[{"sku":"<i>"}]}']);
      await host.page.keyboard.press('Escape');
      await host.texts('.cm-liquid-card').toEqual([]);
    });

    test('renames a local, or says why not', async () => {
      const host = await open('{% for l in order.lines %}{{ l.sku }}{% endfor %}');
      await host.page.evaluate(() =>
        document.forms[0].addEventListener('submit', () => console.error('submitted')),
      );
      await host.goTo('l.sku');
      await host.page.keyboard.press('F2');
      await host.page.getByLabel('New name').fill('line');
      await host.page.getByRole('button', { name: 'OK' }).click();
      await host.text().toBe('{% for line in order.lines %}{{ line.sku }}{% endfor %}');
      await host.goTo('order');
      await host.page.keyboard.press('F2');
      await host.texts('.cm-dialog').toEqual([expect.stringContaining('from outside')]);
      await host.page.keyboard.press('Escape');
      await host.page.keyboard.type('x');
      await host.text().toContain('in xorder');
    });

    test('gives the findings of the text as it is now', async () => {
      const host = await open('{{ order.total }}');
      const rules = await host.page.evaluate(async () => {
        const early = findingsOf(views[0]);
        views[0].dispatch({ changes: { from: 0, insert: '{% if %}' } });
        return (await Promise.all([early, findingsOf(views[0])])).map(([first]) => first.rule);
      });
      expect(rules).toEqual(['syntax', 'syntax']);
    });
  });

  test('with no options it checks, and asks the server for no partial', async () => {
    const host = await openHost(() => addEditor("{% render 'foot' %}{{ a | upcse }}"));
    expect(await host.messages()).toEqual([
      expect.stringContaining('"foot"'),
      expect.stringContaining('"upcase"'),
    ]);
    expect(host.requests.filter((path) => !path.endsWith('.js'))).toEqual(['/']);
  });

  test('takes new options, and does not tell of the same findings again', async () => {
    const host = await openHost(() => {
      globalThis.told = [];
      // As a component that renders again does.
      globalThis.use = (options) =>
        setOptions({
          ...options,
          onFindings: (findings) => (told.push(findings.length), use(options)),
        });
      addEditor('{{ user.name }}');
      use({ shape });
    });
    await host.underlined().toEqual(['user.name']);
    await host.page.evaluate(() => use({ shape: shapeOfData({ user: { name: 'A' } }) }));
    await host.underlined().toEqual([]);
    await host.page.evaluate(() => views[0].dispatch({ changes: { from: 0, insert: ' ' } }));
    await eventually(() => host.page.evaluate('told')).toEqual([1, 0, 0]);
  });

  test('follows the engine and the kind', async () => {
    const host = await openHost(() => {
      const templates = { card: '{{ title }}', bad: '\n{{ a | upcse }}' };
      const liquid = new Liquid({ templates });
      liquid.registerFilter('money', String);
      addEditor("{{ 1 | money }}{% render 'card' %} {% render 'bad' %}", { liquid });
      addEditor('{{ $item.a | toNumber }}', { kind: quickfloKind() });
    });
    await host.underlined().toEqual(["{% render 'bad' %}"]);
    expect(await host.messages(1)).toEqual([]);
    await host.goTo(" %} {% render 'bad");
    await host.page.keyboard.type(', ');
    await host.offered().toEqual(['title']);
    await host.page.keyboard.press('F8');
    await host.texts('.cm-diagnostic').toEqual([expect.stringMatching(/^bad, line 2: .*upcse/)]);
  });

  test('reads partials that come late', async () => {
    const host = await openHost(() => {
      const later = (value) => new Promise((resolve) => setTimeout(resolve, 20, value));
      const fs = {
        resolve: (_, name) => name,
        exists: () => later(true),
        readFile: () => later('{% assign first = order.lines.first %}'),
      };
      const liquid = new Liquid({ fs, relativeReference: false });
      addEditor("{% include 'p' %}", { shape, liquid, candidates: ['p'] });
    });
    await host.goTo();
    await host.page.keyboard.type('{{ first.');
    await host.offered().toEqual(['sku', 'Short Title']);
  });

  test('a check that fails is an error', async () => {
    const host = await openHost(() => {
      addEditor('a', { untrusted: true });
      addEditor('b', { worker: startWorker(), workerData: { schema: { $ref: '#/lost' } } });
      addEditor('c', { worker: startWorker('lost.js') });
      addEditor('d', { worker: startWorker(), workerData: { schema, no: () => 1 } });
    });
    expect(await host.messages(0)).toEqual([
      expect.stringMatching(/not be checked.*needs a "shape"/),
    ]);
    expect(await host.messages(1)).toEqual([expect.stringMatching(/not be checked.*lost/)]);
    expect(await host.messages(2)).toEqual([expect.stringContaining('did not start')]);
    expect(await host.messages(3)).toEqual([expect.stringMatching(/not be checked.*cloned/s)]);
    await expect(
      host.page.evaluate(() => liquidEditor({ shape, worker: startWorker() })),
    ).rejects.toThrow('Give it to serveEditor');
    host.faults.splice(0, Infinity, ...host.faults.filter((one) => !one.includes('MIME')));
  });

  test('editors share a worker and an extension, each with its own options', async () => {
    const host = await openHost(() => {
      const worker = startWorker();
      const shared = liquidEditor({ worker, workerData: { schema } });
      for (const doc of ['{{ a }}', '{{ b }}'])
        views.push(new EditorView({ doc, parent: document.body, extensions: shared }));
      addEditor('{{ c }}[[ d ]]', { worker, workerData: { schema, isSquare: true } });
    });
    await eventually(async () =>
      (await host.page.locator('.cm-lintRange').allInnerTexts()).sort(),
    ).toEqual(['a', 'b', 'd']);
    await host.texts('form .cm-liquid').toEqual(['[[ ', 'd', ' ]]']);
    await host.page.evaluate(() => {
      views[1].dispatch({ changes: { from: 3, to: 4, insert: 'order.totl' } });
      void findingsOf(views[1]);
      views[0].destroy();
    });
    expect(await host.messages(1)).toEqual([expect.stringContaining('"total"')]);
    expect(host.requests.filter((path) => path.startsWith('/answer'))).toEqual([]);
  });

  test("keeps the host's own linter and completions", async () => {
    const host = await openHost(() => {
      const own = linter(() => [{ from: 0, to: 3, severity: 'hint', message: 'Own' }], {
        delay: 50,
      });
      const autocomplete = ({ pos }) => ({ from: pos, options: [{ label: 'own' }] });
      const words = EditorState.languageData.of(() => [{ autocomplete }]);
      addEditor('Hey {{ usr }} ', { shape }, [
        EditorView.theme({ '.cm-lintRange-hint': { backgroundImage: 'none' } }),
        own,
        words,
        autocompletion({ activateOnTypingDelay: 5 }),
      ]);
    });
    await host.underlined().toEqual(['Hey', 'usr']);
    await host.goTo();
    await host.page.keyboard.type('{{ order.total }} o');
    await host.offered().toEqual(['own']);
    await host.page.waitForTimeout(200);
    await host.underlined().toEqual(['Hey', 'usr']);
  });

  test("takes the host's colours, and has its own for light and dark", async () => {
    const host = await openHost(() => {
      const style = HighlightStyle.define([{ tag: tags.string, color: 'rgb(1, 2, 3)' }]);
      const dark = EditorView.theme(
        { '&': { background: '#282c34', color: '#fff' } },
        { dark: true },
      );
      for (const theme of [syntaxHighlighting(style), [], dark])
        addEditor(
          `<a b="c">{% if d > 1 %}{{ 'e' | upcase }}{% endif %}{% # f %}</a>`,
          { file: 'a.html' },
          theme,
        );
    });
    await host.texts('.cm-liquid-attribute').toEqual(['b', 'b', 'b']);
    const colours = await host.page
      .locator('.cm-liquid-string')
      .evaluateAll((all) => all.map((one) => getComputedStyle(one).color));
    expect(colours).toEqual(['rgb(1, 2, 3)', 'rgb(23, 103, 47)', 'rgb(147, 219, 164)']);
    expect(await host.violations()).toEqual([]);
  });

  test('changes nothing in a read-only editor', async () => {
    const host = await openHost(() =>
      addEditor('{% assign o = order %}{{ o.totl }}', { shape }, EditorState.readOnly.of(true)),
    );
    await host.underlined().toEqual(['o.totl']);
    await host.goTo('o =');
    for (const key of ['F2', 'F8', 'ControlOrMeta+.']) await host.page.keyboard.press(key);
    await host.texts('.cm-diagnostic').toHaveLength(1);
    await host.texts('.cm-diagnosticAction, .cm-dialog').toEqual([]);
    await host.text().toContain('totl');
  });

  test('its one-line form takes no line break, and Enter submits', async () => {
    const host = await openHost(() => {
      addEditor('', { shape, singleLine: true });
      globalThis.sent = 0;
      document.forms[0].onsubmit = (event) => (event.preventDefault(), sent++);
    });
    await host.goTo();
    await host.page.keyboard.insertText('\nYour\r\n\norder\n');
    await host.page.keyboard.type(' {{ ord');
    await host.offered().toEqual(['order']);
    await host.accept('Enter');
    await host.page.keyboard.press('ControlOrMeta+a');
    for (const key of ['Shift+Enter', 'ControlOrMeta+Enter', 'Enter'])
      await host.page.keyboard.press(key);
    await host.text().toBe('Your order {{ order');
    await eventually(() => host.page.evaluate('sent')).toBe(1);
    expect(await host.page.getByRole('textbox').getAttribute('aria-multiline')).toBe('false');
  });

  test('Enter straight after a key is judged by the new findings', async () => {
    const host = await openHost(() => {
      const button = document.forms[0].appendChild(document.createElement('button'));
      const onFindings = (findings) => (button.disabled = findings.length > 0);
      addEditor('{{ order.total', { shape, singleLine: true, onFindings });
      document.forms[0].onsubmit = (event) => (event.preventDefault(), (globalThis.isSent = true));
    });
    await host.texts('button:disabled').toHaveLength(1);
    await host.page.evaluate(() => {
      views[0].dispatch({ changes: { from: views[0].state.doc.length, insert: ' }}' } });
      views[0].contentDOM.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
    });
    await eventually(() => host.page.evaluate('globalThis.isSent')).toBe(true);
  });
});
