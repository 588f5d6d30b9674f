import { metadataKind } from '@liquid-pipette/connect-client';
import { check } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { printTable, race } from './measure.js';
import { templateOf } from './templates.js';

const sources = Array.from({ length: 1000 }, (_, at) => `<ADI>${templateOf(10_000, at)}</ADI>`);
const liquid = new Liquid();
const options = { kind: metadataKind(), file: 'episode.xml' };

let findings = 0;
const ms = race(
  {
    parse: () => sources.forEach((source) => liquid.parse(source)),
    check: () =>
      (findings = sources.reduce((count, source) => count + check(source, options).length, 0)),
  },
  { rounds: 3 },
);
printTable([
  {
    templates: '1,000 of 10 KB',
    'liquid.parse, ms': ms.parse,
    'check, ms': ms.check,
    ratio: ms.check / ms.parse,
    findings,
  },
]);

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
