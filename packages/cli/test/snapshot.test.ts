import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { batchBox } from './batchSupport.js';

const titles = [
  { id: 's', name: 'Season', attributes: { global: { Rating: 'G' } } },
  { id: 'e', parentId: 's', houseId: 'H-1', name: 'One', slug: 'one' },
  { id: 'f', parentId: 's', houseId: 'H-2', name: 'Two' },
];
const files = {
  't.liquid': '{% assign unused = entity.slug %}{{ entity.name }} of {{ entity.parent.name }}',
  "it's new.liquid": "{% render 'rated', title: entity.parent %}",
  'rated.liquid': '{% if title.attributes.global.Rating %}rated{% else %}unrated{% endif %}',
};

async function boxWithSnapshot() {
  const box = batchBox(titles, files);
  await box.run(['snapshot', 't.liquid', '--catalog', 'c.json', '--title', 'e', '-o', 's.json']);
  return {
    ...box,
    render: (file, ...more) =>
      box.run(['render', file, '--catalog', 's.json', '--kind', 'metadata', ...more]),
    /** Runs the command that an error gives, as a shell reads it. */
    retake({ stderr }) {
      const [, command] = /Take it again: pipette (.*) \[snapshot\]/.exec(stderr);
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' });
      return box.run(words.trimEnd().split('\n'));
    },
  };
}

test('a template that reads more fails, and the command that it gives mends that', async () => {
  const { render, retake } = await boxWithSnapshot();
  const refused = await render("it's new.liquid", '--title', 'e');
  expect(refused).toMatchObject({ code: 1, stdout: '' });
  expect(refused.stderr).toMatch(/rated.liquid:1:.*entity.parent.attributes.global.Rating/);
  await retake(refused);
  expect((await render("it's new.liquid", '--title', 'e')).stdout).toBe('rated');
  expect((await render('t.liquid', '--title', 'e', '--hosted')).stdout).toBe('One of Season');
});

test('so it does for a title that is there only as an ancestor', async () => {
  const { render, retake } = await boxWithSnapshot();
  await retake(await render('t.liquid', '--title', 's'));
  expect((await render('t.liquid', '--title', 's')).stdout).toBe('Season of ');
});

test("a batch's name and condition count too, and --all leaves the ancestors out", async () => {
  const box = await boxWithSnapshot();
  const batch = () =>
    box.batch(
      '{{ entity.houseId }}.txt',
      ['--where', "entity.parent.attributes.global.Rating == 'G'"],
      {
        from: ['--catalog', 's.json', '--all'],
      },
    );
  const refused = await batch();
  expect(refused.stderr.match(/error: /g)).toHaveLength(1);
  expect(refused.stderr).toMatch(/^--name:1:1: .*entity.houseId, entity.parent.attributes/);
  await box.retake(refused);
  expect(await batch()).toMatchObject({ code: 0, titles: 1 });
  expect(box.delivered()).toEqual({ 'H-1.txt': 'One of Season' });
});
