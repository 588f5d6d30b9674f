import { metadataKind } from '@liquid-pipette/connect-client';
import { check } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { printTable, race } from './measure.js';
import { templateOf } from './templates.js';

const sources = Array.from({ length: 1000 }, (_, at) => templateOf(10_000, at));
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
