import type { VNode } from 'preact';
import { EXAMPLES } from '../examples/examples.js';
import { openExample, startEmpty } from '../keep/switchTo.js';
import { Menu, type MenuGroup } from '../ui/Menu.js';

const GROUPS: MenuGroup[] = [
  {
    name: 'Examples',
    items: EXAMPLES.map((example) => ({ ...example, choose: () => openExample(example) })),
  },
  {
    name: 'Your own',
    items: [{ name: 'Empty template', about: 'Type or paste your own', choose: startEmpty }],
  },
];

export function ExamplesMenu(): VNode {
  return <Menu label="Examples" groups={GROUPS} />;
}
