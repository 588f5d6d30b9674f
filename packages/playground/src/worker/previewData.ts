import type { Catalog } from '@liquid-pipette/connect-client';
import type { RenderInput } from '@liquid-pipette/core';
import { previewInput, readPreviewData, type PreviewData } from '@liquid-pipette/workspace/preview';
import { isSameData } from '../state/isSameData.js';
import type { DataFile } from '../state/Work.js';
import { chooseTitle } from './previewTitles.js';
import type { Session } from './Session.js';

type Reading = ReturnType<typeof readPreviewData>;

let last: { file: DataFile; reading: Reading } | undefined;

/** A dropped file is read to check it and then comes back as a copy, so equal content counts too. */
export function readData(file: DataFile): Reading {
  const known = last && isSameData(last.file, file) ? last.reading : undefined;
  last = { file, reading: known ?? read(file) };
  return last.reading;
}

async function read({ name, content, isExample }: DataFile): Reading {
  const { text, catalog } = PIPETTE_EXAMPLE;
  if (isExample && content === text) return { data: { catalog }, warnings: [] };
  return readPreviewData(content, name);
}

/**
 * The user's catalog, against which a Connect template is checked and completed. It is the same object
 * until the data changes. Sample data gives none, since it would vouch for any misspelt name.
 */
export async function catalogOf(file: DataFile | undefined): Promise<Catalog | undefined> {
  const reading = file && (await readData(file).catch(() => undefined));
  return reading && 'catalog' in reading.data ? reading.data.catalog : undefined;
}

/** The user's data with its chosen title, or nothing, which stands for a sample. */
export async function dataOf({ state }: Session): Promise<PreviewData | undefined> {
  if (!state.data) return undefined;
  const { data } = await readData(state.data);
  return 'catalog' in data ? { ...data, title: chooseTitle(data.catalog, state.title) } : data;
}

/** What the template renders from. Hover shows its values. */
export async function inputOf(session: Session): Promise<RenderInput> {
  return previewInput(await session.template(), await dataOf(session));
}
