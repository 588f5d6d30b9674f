import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError, sampleData } from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import type { Template } from './Template.js';

export interface Sample {
  /** A catalog is for Connect kinds, and its title is `sample`. */
  type: 'catalog' | 'data';
  /** Empty for a workbook. */
  text: string;
  /** Only a workbook has them. */
  bytes?: Uint8Array;
  /** Of an import file: the id of the title, and what the templates read that it has no column for. */
  imported?: { title: string; leftOut: string[] };
}

type Format = 'json' | 'yaml' | 'csv' | 'tsv' | 'xlsx';

/**
 * The text of a file of data from which the templates render.
 * @param format Default: YAML for a catalog, since that has comments, and JSON for other data.
 */
export async function writeSample(
  templates: readonly Template[],
  format?: Format,
  { forImport = false } = {},
): Promise<Sample> {
  const ofConnect = templates.find(({ options }) => isConnect(options.kind));
  const other = templates.find(({ options }) => !isConnect(options.kind));
  if (ofConnect && other) {
    const message = `${ofConnect.file.name} is a Connect template and ${other.file.name} is not, so one sample cannot serve both. Make one for each, or give --kind.`;
    throw PipetteError.environment('usage', message);
  }
  const sources = await Promise.all(templates.map((template) => template.source()));
  const isSheet = format === 'csv' || format === 'tsv' || format === 'xlsx';
  if (!ofConnect) {
    if (isSheet) {
      const message = `A sheet holds titles, and ${other?.file.name} is not a Connect template. Write a .json or .yaml file, or give --kind.`;
      throw PipetteError.environment('usage', message);
    }
    const data = await sampleData(sources);
    if (format !== 'yaml') return { type: 'data', text: toJson(data) };
    const { toYaml } = await import('@liquid-pipette/formats/internal-yaml');
    return { type: 'data', text: toYaml(data) };
  }
  const catalog = await (await import('@liquid-pipette/connect-client')).sampleCatalog(sources);
  if (forImport) return importSample(catalog, format);
  if (isSheet) {
    const sheets = await import('@liquid-pipette/connect-client/sheets');
    return format === 'xlsx'
      ? { type: 'catalog', text: '', bytes: await sheets.catalogToWorkbook(catalog) }
      : { type: 'catalog', text: sheets.catalogToCsv(catalog, format === 'tsv' ? '\t' : ',') };
  }
  if (format === 'json') return { type: 'catalog', text: toJson(catalog) };
  const { commentedCatalog } = await import('@liquid-pipette/connect-client/internal');
  return { type: 'catalog', text: commentedCatalog(catalog) };
}

async function importSample(catalog: Catalog, format: Format | undefined): Promise<Sample> {
  const { importGrid } = await import('@liquid-pipette/connect-client/internal');
  const { writeCsv, writeWorkbook } = await import('@liquid-pipette/formats/internal-sheets');
  const { grid, ...imported } = importGrid(catalog);
  return format === 'xlsx'
    ? { type: 'catalog', text: '', bytes: await writeWorkbook([grid]), imported }
    : { type: 'catalog', text: writeCsv([grid], ','), imported };
}

function toJson(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}
