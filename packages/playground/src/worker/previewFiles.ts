import { PipetteError } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/workspace/internal';
import type { DataFile, Work } from '../state/Work.js';
import { catalogOf, readData } from './previewData.js';

export interface GivenFile {
  name: string;
  bytes: Uint8Array;
  /** The user has said that it is data. */
  isData: boolean;
}

export type OpenedFile = { data: DataFile } | { template: Work; mayBeData: boolean };

const WORKBOOK = /\.(?:xls[xmb]?|f?ods|numbers)$/i;
const SHEET = /\.(?:csv|tsv)$/i;
const DOCUMENT = /\.(?:json|ya?ml)$/i;
const TEMPLATE = /\.(?:liquid|ntp|ntp\.json)$/i;
const LIQUID = /\{\{[^]{0,500}?\}\}|\{%[^]{0,500}?%\}|\{#[^]{0,500}?#\}/;
/** A synopsis may well hold braces. */
const LIQUID_IN_SHEET = /\{%-?\s*[a-z]|\{\{-?\s*entity\b/;

/** Decides whether a file is data or a template. Data that cannot be read is refused. */
export async function openFile({ name, bytes, isData }: GivenFile): Promise<OpenedFile> {
  const content = WORKBOOK.test(name) ? bytes : textOf(bytes, name);
  const data = { name, content };
  const mayBeData = [WORKBOOK, SHEET, DOCUMENT].some((ending) => ending.test(name));
  if (typeof content === 'string') {
    if (!content.trim()) throw PipetteError.input('invalid-data', 'It is empty.');
    if (!isData && (await isTemplate({ name, content })))
      return { template: workOf(name, content), mayBeData };
    if (!mayBeData && !/\.txt$|^[^.]*$/i.test(name)) throw wrongType();
  }
  await readData(data);
  return { data };
}

function textOf(bytes: Uint8Array, name: string): string {
  try {
    return decode(bytes, name).text;
  } catch (error) {
    throw [SHEET, DOCUMENT, TEMPLATE].some((ending) => ending.test(name)) ? error : wrongType();
  }
}

function wrongType(): PipetteError {
  const message =
    'Data must be a JSON, YAML, CSV or Excel (.xlsx) file, and a template must be text with Liquid in it.';
  return PipetteError.input('invalid-data', message);
}

async function isTemplate(file: DataFile & { content: string }): Promise<boolean> {
  const { name, content } = file;
  if (TEMPLATE.test(name)) return true;
  if (SHEET.test(name)) return LIQUID_IN_SHEET.test(content);
  return LIQUID.test(content) && !(DOCUMENT.test(name) && (await catalogOf(file)));
}

/** It opens as if it were pasted, with the kind and the format that its name shows. */
function workOf(name: string, text: string): Work {
  const kind = (['ntp', 'name'] as const).find(
    (one) => name.toLowerCase().split('.').indexOf(one) > 0,
  );
  const ending = /\.(\w+?)(?:\.liquid)?$/.exec(name.toLowerCase())?.[1];
  const format = (['xml', 'json', 'csv'] as const).find((one) => one === ending);
  return { text, kind, format };
}
