import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { project, renderSync } from '../src/index.js';
import { AgainTag } from './TwiceTag.js';

test.each(['block', 'inline-or-block', 'blok'])(
  'a tag declared as %j has its body fetched',
  (type) => {
    const liquid = new Liquid();
    liquid.registerTag('again', AgainTag);
    const source = { fetch: (selection) => project({ user: { name: 'Ada' } }, selection) };
    const options = { liquid, source, tags: { again: type } };
    expect(renderSync('{% again 1 %}[{{ user.name }}]{% endagain %}', options)).toMatchObject({
      output: '[Ada][Ada]',
      warnings: [],
    });
  },
);
