import { PipetteError, type RenderInput } from '@liquid-pipette/core';
import { previewInput, type PreviewData } from '@liquid-pipette/workspace/preview';
import type { Opened } from '../session/Session.js';

/** The sample or the catalog that the config names, with the title that was chosen. */
export async function dataOf({
  file,
  title,
}: Opened): Promise<(PreviewData & { file: string }) | undefined> {
  const named = await file.template?.data();
  return named && 'catalog' in named ? { ...named, title } : named;
}

/** There is none where the config names no data: values that were made up would only mislead. */
export async function inputOf(opened: Opened): Promise<RenderInput | undefined> {
  const { template } = opened.file;
  const data = await dataOf(opened);
  if (!template || !data) return undefined;
  return previewInput(template, data).catch((error: unknown) => {
    if (error instanceof PipetteError) return undefined;
    throw error;
  });
}
