import type { TemplateIndex } from './TemplateIndex.js';

/** The search is loaded only when it is needed. */
export async function indexTemplates(
  ...given: Parameters<typeof TemplateIndex.of>
): Promise<TemplateIndex> {
  return (await import('./TemplateIndex.js')).TemplateIndex.of(...given);
}
