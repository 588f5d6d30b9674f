import { metadataKind } from '@liquid-pipette/connect-client';
import { check, renderSync } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { printTable, race } from './measure.js';
import { templateOf } from './templates.js';

const liquid = new Liquid();
const options = { kind: metadataKind(), file: 'episode.xml' };

printTable(
  [10, 100].map((kilobytes) => {
    const source = `<ADI>${templateOf(kilobytes * 1000)}</ADI>`;
    const ms = race(
      { parse: () => liquid.parse(source), check: () => check(source, options) },
      { roundMs: 500 },
    );
    return {
      KB: String(kilobytes),
      'liquid.parse, ms': ms.parse,
      'check, ms': ms.check,
      ratio: ms.check / ms.parse,
      findings: check(source, options).length,
    };
  }),
);

const [few, many] = [6000, 60_000].map((count) => '{{ s }}\n'.repeat(count));
const actions = {
  'liquid.parse': (source) => liquid.parse(source),
  check: (source) => check(source),
  renderSync: (source) => renderSync(source, { data: { s: 1 } }),
};
printTable(
  Object.entries(actions).map(([call, action]) => {
    const ms = race({ few: () => action(few), many: () => action(many) }, { rounds: 3 });
    return { call, '6,000 outputs, ms': ms.few, '60,000, ms': ms.many, ratio: ms.many / ms.few };
  }),
);

const SIZE = 1_000_000;
const repeated = (text) => text.repeat(SIZE / text.length);
const numbered = (textAt) => {
  let text = '';
  for (let at = 0; text.length < SIZE; at++) text += textAt(at);
  return text;
};
const large = {
  clean: templateOf(SIZE),
  'unclosed comments': repeated('{% comment %}\n'),
  'one unknown tag': repeated('{% nope %}\n'),
  'distinct unknown tags': numbered((at) => `{% nope${at} %}\n`),
  'stray endifs': repeated('{% endif %}\n'),
  'a chain of and': `{% if ${repeated('a and ')}a %}{% endif %}`,
  'bad outputs': repeated('{{ a && b }}\n'),
  'unclosed outputs': repeated('{{ entity.name\n'),
  'bad lines in liquid': `{% liquid\n${repeated('assign title\n')}%}`,
};
const counts = {};
const times = race(
  Object.fromEntries(
    Object.entries(large).map(([name, source]) => [
      name,
      () => (counts[name] = check(source).length),
    ]),
  ),
  { rounds: 3 },
);
printTable(
  Object.keys(large).map((name) => ({
    '1 MB of': name,
    'check, ms': times[name],
    'times the clean file': times[name] / times.clean,
    findings: String(counts[name]),
  })),
);
