import type { Config } from '@liquid-pipette/workspace';
import type { Delivery } from '@liquid-pipette/workspace/delivery';
import { pathOf } from '@liquid-pipette/workspace/internal';
import type { JournalStore } from '@liquid-pipette/workspace/internal-delivery';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TemplateFlags } from '../settings/loadTemplate.js';

/** All that decides a file's bytes and its checks, apart from the data. */
export type Recipe = Pick<JournalStore, 'recipe' | 'digest'>;

interface Ingredients {
  delivery: Delivery;
  /** The templates, their partials and the schemas, by path. */
  texts: readonly [string, string][];
  config: Config;
  flags: TemplateFlags & { hosted?: boolean; now?: Date };
  /** The same for two runs that ask the same file or service. */
  origin: string;
}

export function recipeOf({ delivery, texts, config, flags, origin }: Ingredients): Recipe {
  const { kind, input, escape, strict, hosted, now, plugin = [] } = flags;
  const files = delivery.files.map((file) => ({
    template: resolve(pathOf(file.template)),
    name: typeof file.name === 'string' ? resolve(file.name) : file.name.text,
    schemas: [file.xsd, file.dtd].map((path) => path && resolve(path)),
  }));
  const parts = {
    version: PIPETTE_VERSION,
    delivery: { files, folder: delivery.folder?.text, strict: delivery.strict },
    texts: texts.map(([file, text]) => [resolve(file), text]).sort(),
    plugins: plugin.map((file) => readFileSync(file, 'utf8')),
    flags: { kind, input, escape, strict, hosted, now },
    // After an outage, one may well resume with more retries or fewer requests at once.
    // What matters of the GraphQL settings is in the origin.
    config: {
      ...config,
      connect: config.connect?.schema,
      graphql: undefined,
      deliveries: undefined,
      templates: config.templates?.map((entry) => ({ ...entry, graphql: undefined })),
    },
    origin,
  };
  return {
    recipe: delivery.name === undefined ? (files[0]?.template ?? '') : `delivery ${delivery.name}`,
    digest: digestOf(JSON.stringify(parts)),
  };
}

export function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}
