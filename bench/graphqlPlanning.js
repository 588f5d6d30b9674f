// Run as a script, it is one fresh process, in which the first plan meets cold code.
import { compile } from '@liquid-pipette/core';
import { fixturePath } from '@liquid-pipette/fixtures';
import { graphqlQuery, parseSchema, shapeOfGraphql } from '@liquid-pipette/graphql';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { median } from './measure.js';

const SELF = fileURLToPath(import.meta.url);
const PROCESSES = 11;

export function planningTimes() {
  return ['schema.graphql', 'schema.json'].map((file) => {
    const runs = Array.from({ length: PROCESSES }, () =>
      JSON.parse(execFileSync(process.execPath, ['--expose-gc', SELF, file], { encoding: 'utf8' })),
    );
    const all = (key) => runs.map((run) => run[key]);
    return {
      "GitHub's schema": file,
      'loading, ms': median(all('loading')),
      'checking the operation, ms': median(all('checking')),
      'first plan, ms': median(all('first')),
      'a later template, ms': median(all('later')),
    };
  });
}

function timed(work) {
  const start = performance.now();
  return { result: work(), ms: performance.now() - start };
}

async function measure(file) {
  const read = (name) => readFileSync(fixturePath(`cases/release-notes.${name}`), 'utf8');
  const text = readFileSync(new URL(file, import.meta.resolve('@octokit/graphql-schema')), 'utf8');
  const loading = timed(() => parseSchema(text));
  const options = { schema: loading.result, operation: read('graphql') };
  // What loading left behind is not the planner's to collect.
  globalThis.gc();
  // An operation is read and validated once, for all the templates that use it.
  const checking = timed(() => shapeOfGraphql(options));
  const times = [];
  for (let round = 0; round < 22; round++) {
    const template = await compile(read('liquid'));
    times.push(timed(() => graphqlQuery(template, options)).ms);
  }
  const [first, ...later] = times;
  return { loading: loading.ms, checking: checking.ms, first, later: median(later) };
}

if (process.argv[1] === SELF) console.log(JSON.stringify(await measure(process.argv[2])));
