import { expect, test } from 'vitest';
import { locator, textOf } from '../src/preview/layout.js';
import { pageOf } from '../src/preview/page.js';

const data = { uri: 'file:///my%20data.json' };
const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 1 } };
const error = { severity: 'error', message: 'Bad\nXML.', location: { uri: 'file:///a', range } };
const notesOf = (...args) => pageOf(...args).notes.map(({ text }) => text);

test('errors come before warnings, each on one line with its place', () => {
  const problems = [{ severity: 'warning', message: 'Blank.' }, error];
  expect(notesOf({ output: '<', problems, data }, 'full')).toEqual([
    '✖ Not fit to deliver: 1 error.',
    '• Data from my data.json.',
    '✖ Bad XML. a:3',
    '▲ Blank.',
  ]);
});

test('a long list of problems is cut, and says so', () => {
  const problems = Array.from({ length: 14 }, (_, at) => ({ ...error, message: `${at}` }));
  const notes = notesOf({ output: '', problems, data }, 'full');
  expect([notes[0], notes.at(-1)]).toEqual(['✖ Not fit to deliver: 14 errors.', '• And 4 more.']);
});

test('made-up data is a warning, even beside a clean output', () => {
  const { notes } = pageOf({ output: 'a', problems: [] }, 'full');
  expect(notes[1]).toMatchObject({ tone: 'warning', text: expect.stringContaining('Made-up') });
});

test('the last output stays as out of date, and an empty one is not taken for none', () => {
  expect(pageOf({ problems: [error] }, 'full', '')).toMatchObject({ output: '', isStale: true });
  expect(pageOf({ output: '', problems: [] }, 'full', 'old')).toMatchObject({
    output: '',
    isStale: false,
  });
});

test('the hosted view never shows the full output in its place', () => {
  const failed = { output: 'a', problems: [], hosted: { problems: [], differences: [] } };
  expect(pageOf(failed, 'hosted').output).toBeUndefined();
  expect(notesOf(failed, 'full').at(-1)).toContain('Hosted Connect could not render');
  expect(notesOf({ output: 'a', problems: [] }, 'hosted')[0]).toContain('not a Connect template');
});

test('a mark keeps its place after any kind of line break', () => {
  const page = pageOf({ output: 'a\r\nb\rc\n🎬d', problems: [], data }, 'full');
  const [line, character] = locator(page)(page.output.indexOf('d'));
  expect(textOf(page).split('\n')[line].slice(character)).toBe('d');
});
