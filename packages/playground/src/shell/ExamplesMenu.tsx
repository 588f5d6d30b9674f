import type { VNode } from 'preact';
import { EXAMPLES } from '../examples/examples.js';
import { earlierWork } from '../keep/earlierWork.js';
import { openExample, startEmpty, switchTo } from '../keep/switchTo.js';
import { Menu, type MenuGroup } from '../ui/Menu.js';

const WHEN: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' };

function groups(): MenuGroup[] {
  const examples = EXAMPLES.map((example) => ({ ...example, choose: () => openExample(example) }));
  const earlier = earlierWork().map(({ time, work }) => ({
    name: work.text.trim().slice(0, 80) || 'No text',
    about: `Set aside on ${new Date(time).toLocaleString(undefined, WHEN)}`,
    choose: () => switchTo(work),
  }));
  const empty = { name: 'Empty template', about: 'Type or paste your own', choose: startEmpty };
  return [
    { name: 'Examples', items: examples },
    { name: 'Your own', items: [empty, ...earlier] },
  ];
}

export function ExamplesMenu(): VNode {
  return <Menu label="Examples" groups={groups} />;
}
