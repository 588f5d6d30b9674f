import { applyPatch } from 'diff';
import { expect, test } from 'vitest';
import { compareLines, unifiedDiff } from '../src/text/compareLines.js';

const patchOf = (before, after) => unifiedDiff(compareLines(before, after), 'a', 'a');

test('a diff turns one text into the other, however many edits lie between them', () => {
  let seed = 7;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  for (let round = 0; round < 300; round++) {
    const [length, kinds] = round % 50 ? [random(30), 6] : [1500, 3000];
    const line = () => `${random(kinds)}\n`;
    const lines = Array.from({ length }, line);
    const edited = lines.flatMap((one) => [[one], [one], [one], [], [one, line()]][random(5)]);
    const [before, after] = [lines, edited].map((all) => all.join('') + (random(3) ? '' : 'end'));
    expect(applyPatch(before, patchOf(before, after))).toBe(after);
  }
});

test('a feed with a new line in each item shows just those lines', () => {
  const feed = (more) =>
    Array.from({ length: 3000 }, (_, at) => `<item>\n<id>${at}</id>\n${more}</item>\n`).join('');
  const signs = patchOf(feed(''), feed('<new/>\n')).match(/^[+-](?![+-]).*/gm);
  expect(signs).toEqual(Array(3000).fill('+<new/>'));
});
