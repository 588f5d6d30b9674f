import type { CompileOptions, Kind } from '@liquid-pipette/core';
import { Liquid } from 'liquidjs';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { partialFiles } from '../files/partialFiles.js';
import { readText, type TextFile } from '../files/readText.js';
import { misuse } from '../terminal/failure.js';
import { inferKind, loadKind, type KindName } from './kinds.js';

export interface TemplateFlags {
  kind?: KindName;
  partials?: string;
  escape?: CompileOptions['escape'];
  strict?: boolean;
  data?: string;
  catalog?: string;
  connect?: boolean;
}

export interface Template extends TextFile {
  options: CompileOptions & { kind: Kind };
}

export async function loadTemplate(path: string, flags: TemplateFlags): Promise<Template> {
  const file = await readText(path);
  const { escape, strict, partials = dirname(path) } = flags;
  if (!statSync(partials, { throwIfNoEntry: false })?.isDirectory()) {
    throw misuse(`--partials must be a folder, and ${partials} is not one.`);
  }
  const source = flags.catalog || flags.connect ? 'connect' : flags.data ? 'data' : undefined;
  const kind = await loadKind(flags.kind ?? inferKind(file.name, file.text, source));
  const liquid = new Liquid(partialFiles(partials));
  return { ...file, options: { file: file.name, kind, liquid, escape, strict } };
}
