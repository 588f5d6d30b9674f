import { analyzeSync } from '@liquid-pipette/core';
import { transformSync } from 'esbuild';
import { Liquid } from 'liquidjs';
import { readFileSync } from 'node:fs';
import { printTable, race } from './measure.js';
import { templateOf } from './templates.js';

const liquid = new Liquid();
// Fields are worked out on first use, and spreading uses them all.
const everyField = (template, options) => ({ ...analyzeSync(template, options) });

/** The heap that a result keeps alive, in KB. */
function retained(make, copies) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const kept = Array.from({ length: copies }, make);
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / kept.length / 1024;
}

printTable(
  [1, 10, 100, 1000].map((kilobytes) => {
    const source = templateOf(kilobytes * 1000);
    const parsed = liquid.parse(source);
    const ms = race({
      parse: () => liquid.parse(source),
      selection: () => analyzeSync(parsed, { liquid }).selection,
      report: () => everyField(parsed, { liquid }),
      // At 1,000 KB one run would take about a minute.
      ...(kilobytes < 1000 && { peer: () => liquid.analyzeSync(parsed) }),
    });
    return {
      KB: String(kilobytes),
      'parse, ms': ms.parse,
      'liquid.analyzeSync, ms': ms.peer ?? 'not run',
      'selection, ms': ms.selection,
      'times faster': ms.peer ? ms.peer / ms.selection : '',
      'every field, ms': ms.report,
      'times faster, every field': ms.peer ? ms.peer / ms.report : '',
      'heap kept, KB': retained(() => everyField(parsed, { liquid }), Math.ceil(2000 / kilobytes)),
    };
  }),
);

const file = new URL('../packages/core/test/explosions.ts', import.meta.url);
const { code } = transformSync(readFileSync(file, 'utf8'), { loader: 'ts' });
const { explosions } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
printTable(
  Object.entries(explosions).map(([name, { template, partials = {} }]) => {
    const start = performance.now();
    const { gaps } = everyField(template, { liquid: new Liquid({ templates: partials }) });
    return {
      template: name,
      'one run, ms': performance.now() - start,
      gap: gaps.length ? 'yes' : 'no',
    };
  }),
);
