import type { Template } from '@liquid-pipette/workspace';
import { findTemplates } from '../files/findTemplates.js';
import { printGaps } from '../terminal/formatDiagnostic.js';
import { loadTemplate, type TemplateFlags } from './loadTemplate.js';

/** Opens templates to describe their data. A syntax error stops it, and each gap is a warning. */
export async function loadSoundTemplates(
  patterns: string[],
  flags: TemplateFlags,
): Promise<Template[]> {
  const templates: Template[] = [];
  for (const path of await findTemplates(patterns, flags)) {
    const template = await loadTemplate(path, { ...flags, output: undefined });
    printGaps((await template.describe()).analysis);
    templates.push(template);
  }
  return templates;
}
