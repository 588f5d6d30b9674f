import { PipetteError } from '@liquid-pipette/core';
import { IN_PLAIN_WORDS, innermostIssues } from '@liquid-pipette/core/internal';
import type { Plugin } from '@liquid-pipette/workspace';
import { pathToFileURL } from 'node:url';
import * as z from 'zod';
import { disk } from '../files/disk.js';

const isFunction = (value: unknown): boolean => typeof value === 'function';
const names = z.array(z.union([z.string(), z.int()])).optional();
const types = ['inline', 'block', 'raw'] as const;
const exported = z.object({
  default: z.custom<NonNullable<Plugin['install']>>(isFunction, 'expected a function'),
  filters: z
    .record(z.string(), z.custom<() => unknown>(isFunction, 'expected a function'))
    .optional(),
  tags: z
    .record(
      z.string(),
      z.union([
        z.enum([...types, 'include', 'render']),
        z.object({ type: z.enum(types), binds: names, assigns: names }),
      ]),
    )
    .optional(),
});

export async function loadPlugins(paths: readonly string[]): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const path of paths) plugins.push(await loadPlugin(path));
  return plugins;
}

async function loadPlugin(path: string): Promise<Plugin> {
  const refuse = (why: unknown): PipetteError => {
    const reason = (why instanceof Error ? why.message : String(why)).replace(/\.$/, '');
    return PipetteError.environment('plugin', `Cannot load the plugin ${path}: ${reason}.`);
  };
  if (disk.typeOf(path) !== 'file') throw refuse('there is no such file. Check the path');
  const { href } = pathToFileURL(path);
  const module = await importModule<{ default?: unknown }>(href).catch((error: unknown) => {
    throw refuse(error);
  });
  // A CommonJS file has its exports on the default one.
  const { data, error } = exported.safeParse(
    { ...module, ...Object(module.default) },
    IN_PLAIN_WORDS,
  );
  if (error) {
    const [{ path: at, message }] = error.issues.flatMap(innermostIssues) as [z.core.$ZodIssue];
    throw refuse(
      `at the export "${at.join('.')}", ${message}. Export a LiquidJS plugin as the default, and any signatures as "filters" and "tags"`,
    );
  }
  return {
    filters: data.filters,
    tags: data.tags,
    install(Liquid) {
      try {
        data.default.call(this, Liquid);
      } catch (thrown) {
        throw refuse(thrown);
      }
    },
  };
}
