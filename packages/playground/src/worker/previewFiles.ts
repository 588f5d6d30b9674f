import { PipetteError } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/formats';
import { isImportFile } from '@liquid-pipette/workspace/internal';
import { describeGuess } from '../state/describeGuess.js';
import type { DataFile, Work } from '../state/Work.js';
import { catalogOf, readData } from './previewData.js';

export interface GivenFile {
  name: string;
  bytes: Uint8Array;
  /** The user has said that it is data. */
  isData: boolean;
}

export type OpenedFile = ({ data: DataFile } | { template: Work; mayBeData: boolean }) & {
  /** What to say of an encoding that was guessed. */
  guess?: string;
};

const WORKBOOK = /\.(?:xls[xmb]?|f?ods|numbers)$/i;
const SHEET = /\.(?:csv|tsv)$/i;
const DOCUMENT = /\.(?:json|ya?ml)$/i;
const TEMPLATE = /\.(?:liquid|ntp|ntp\.json)$/i;
const LIQUID = /\{\{[^]{0,500}?\}\}|\{%[^]{0,500}?%\}|\{#[^]{0,500}?#\}/;
/** A synopsis may well hold braces, but no row starts with them. */
const LIQUID_IN_SHEET = /\{%-?\s*[a-z]|\{\{-?\s*entity\b|^"?\{\{/m;

/** Decides whether a file is data or a template. Data that cannot be read is refused. */
export async function openFile({ name, bytes, isData }: GivenFile): Promise<OpenedFile> {
  const file = WORKBOOK.test(name) ? undefined : decodeFile(bytes, name);
  const data = { name, content: file?.text ?? bytes };
  const mayBeData = [WORKBOOK, SHEET, DOCUMENT].some((ending) => ending.test(name));
  const guess = file?.guessed ? describeGuess(name, file) : undefined;
  if (file) {
    const { text, encoding } = file;
    if (!text.trim()) throw PipetteError.input('invalid-data', 'It is empty.');
    if (!isData && (await isTemplate({ name, content: text })))
      return { template: { text, name, source: { name, text, encoding } }, mayBeData, guess };
    if (!mayBeData && !/\.txt$|^[^.]*$/i.test(name)) throw wrongType();
  }
  await readData(data);
  return { data, guess };
}

function decodeFile(bytes: Uint8Array, name: string): ReturnType<typeof decode> {
  try {
    return decode(bytes, name);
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
  if (!DOCUMENT.test(name) && isImportFile(content)) return false;
  if (SHEET.test(name) && LIQUID_IN_SHEET.test(content)) return true;
  const mayBeCatalog = SHEET.test(name) || DOCUMENT.test(name);
  return LIQUID.test(content) && !(mayBeCatalog && (await catalogOf(file)));
}
