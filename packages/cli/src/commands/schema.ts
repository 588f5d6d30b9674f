import { inferSchema } from '@liquid-pipette/core';
import { writeResult } from '../files/writeResult.js';
import { loadSoundTemplates } from '../settings/loadSoundTemplates.js';
import type { TemplateFlags } from '../settings/loadTemplate.js';
import { toJson } from '../terminal/printable.js';

export async function schema(patterns: string[], flags: TemplateFlags): Promise<void> {
  const templates = await loadSoundTemplates(patterns, flags);
  const sources = await Promise.all(templates.map((template) => template.source()));
  await writeResult(flags.output, toJson(await inferSchema(sources)));
}
