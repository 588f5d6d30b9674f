import type { Catalog } from '@liquid-pipette/connect-client';
import type { CompileOptions, Kind } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { partialFiles } from '../files/partialFiles.js';
import { readText, type TextFile } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import { findConfig } from './findConfig.js';
import { inferKind, loadKind, type KindName } from './kinds.js';

export interface TemplateFlags {
  config?: string;
  kind?: KindName;
  input?: string[];
  partials?: string;
  escape?: CompileOptions['escape'];
  strict?: boolean;
  expand?: boolean;
  data?: string;
  catalog?: string;
  connect?: boolean;
}

export interface Template extends TextFile {
  options: CompileOptions & { kind: Kind };
}

// A check of many files needs few kinds and engines, and both are costly to make.
const kinds = new Map<string, Kind>();
const engines = new Map<string, Liquid>();

/** Reads a template and settles how to treat it. Flags win over the config, and that over inference. */
export async function loadTemplate(
  path: string,
  flags: TemplateFlags,
  catalog?: Catalog,
): Promise<Template> {
  const { config, settingsFor } = await findConfig(flags.config, dirname(path));
  // A character takes at most four bytes. The exact limit is applied to the text.
  const file = await readText(path, 4 * Math.max(config.limits?.templateLength ?? 0, 5_000_000));
  const settings = settingsFor(path) ?? {};

  const inputs = { ...settings.inputs, ...Object.fromEntries((flags.input ?? []).map(parseInput)) };
  const source = flags.catalog || flags.connect ? 'connect' : flags.data ? 'data' : undefined;
  const name = flags.kind ?? settings.kind ?? inferKind(file.name, file.text, source);
  if (flags.expand && name !== 'ntp')
    throw misuse('--expand is for NTP templates. Add --kind ntp.');
  const key = JSON.stringify([name, inputs, !!catalog]);
  const kind = kinds.get(key) ?? (await loadKind(name, { inputs, catalog, expand: flags.expand }));
  kinds.set(key, kind);

  return {
    ...file,
    options: {
      file: file.name,
      kind,
      liquid: engineFor(flags.partials ?? settings.partials ?? dirname(path)),
      escape: flags.escape ?? settings.escape,
      strict: flags.strict,
      limits: config.limits,
      severities: { ...config.rules, ...settings.rules },
    },
  };
}

function parseInput(given: string): [name: string, tag: string] {
  const [, name, tag] = /^((?!entity=)[A-Za-z_][\w-]*)=(.+)$/s.exec(given) ?? [];
  if (!name || !tag)
    throw misuse(`--input takes NAME=TAG, such as file1=Feature, and got "${given}".`);
  return [name, tag];
}

function engineFor(partials: string): Liquid {
  let liquid = engines.get(partials);
  if (liquid) return liquid;
  if (!statSync(partials, { throwIfNoEntry: false })?.isDirectory()) {
    throw misuse(`The partials must be in a folder, and ${partials} is not one.`);
  }
  engines.set(partials, (liquid = new Liquid(partialFiles(partials))));
  return liquid;
}
