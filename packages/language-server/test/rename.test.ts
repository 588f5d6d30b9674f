import { expect, test } from 'vitest';
import { eventually, startEditor, uriOf } from './support.js';

const capabilities = { textDocument: { rename: { prepareSupport: true } } };

async function renamed(editor, name, marked, newName) {
  const { changes } = await editor.at('rename', name, marked, { newName });
  return editor.applied(name, changes[uriOf(name)]);
}

test('a local is renamed, and data is not', async () => {
  const editor = await startEditor({}, { capabilities });
  expect(editor.capabilities.renameProvider).toEqual({ prepareProvider: true });
  const marked = '🎬{% for l in lines %}\r{{ ¦l.sku }}{% endfor %}';
  expect(editor.textIn('t.liquid', await editor.at('prepareRename', 't.liquid', marked))).toBe('l');
  expect(await renamed(editor, 't.liquid', marked, 'line')).toBe(
    '🎬{% for line in lines %}\r{{ line.sku }}{% endfor %}',
  );
  await expect(editor.at('prepareRename', 't.liquid', '{{ ¦lines }}')).rejects.toThrow(
    '"lines" gets its value from outside',
  );
  expect(editor.messages).toEqual([]);
});

test.each([false, true])('a caller that is not open is heeded (%s)', async (servesFiles) => {
  const files = {
    'page.liquid': "{% include 'middle' %}\n{{ total }}",
    'middle.liquid': "{% include 'sum' %}",
    'sum.liquid': '',
  };
  const editor = await startEditor(files, { servesFiles });
  await expect(renamed(editor, 'sum.liquid', '{% assign ¦total = 1 %}', 'n')).rejects.toThrow(
    'page.liquid shares this template\'s variables, and uses "total" on line 2',
  );
  expect(await renamed(editor, 'sum.liquid', '{% assign ¦t = 1 %}', 'n')).toBe(
    '{% assign n = 1 %}',
  );
});

test('a rename that may change the output says so', async () => {
  const editor = await startEditor();
  await renamed(editor, 't.liquid', '{% if a %}{% assign ¦b = 1 %}{% endif %}{{ b }}', 'c');
  await eventually(() => editor.messages).toEqual([expect.stringContaining('no value yet')]);
});
