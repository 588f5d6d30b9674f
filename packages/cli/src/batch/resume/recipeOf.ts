import type { CompiledTemplate } from '@liquid-pipette/core';
import type { Config } from '@liquid-pipette/workspace';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TemplateFlags } from '../../settings/loadTemplate.js';

/** All that decides a file's bytes and its checks, apart from the data. */
export interface Recipe {
  template: string;
  digest: string;
  /** False when a partial is found only as an item renders, so that the digest lacks it. */
  isComplete: boolean;
}

interface Ingredients {
  path: string;
  /** The template, its partials and the schemas, by path. */
  texts: readonly [string, string][];
  compiled: readonly CompiledTemplate[];
  config: Config;
  flags: TemplateFlags & { hosted?: boolean };
  origin: string;
}

export function recipeOf({ path, texts, compiled, config, flags, origin }: Ingredients): Recipe {
  const { name, kind, input, escape, strict, hosted, plugin = [] } = flags;
  const template = resolve(path);
  const parts = {
    version: PIPETTE_VERSION,
    template,
    texts: texts.map(([file, text]) => [resolve(file), text]).sort(),
    plugins: plugin.map((file) => readFileSync(file, 'utf8')),
    flags: { name, kind, input, escape, strict, hosted },
    // After an outage, one may well resume with more retries or fewer requests at once.
    // What matters of the GraphQL settings is in the origin.
    config: {
      ...config,
      connect: config.connect?.schema,
      graphql: undefined,
      templates: config.templates?.map((entry) => ({ ...entry, graphql: undefined })),
    },
    origin,
  };
  const gaps = compiled.flatMap(({ analysis }) => analysis.gaps);
  return {
    template,
    digest: digestOf(JSON.stringify(parts)),
    isComplete: !gaps.some(({ reason }) => /-partial$|-tag$|too-complex/.test(reason)),
  };
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}
