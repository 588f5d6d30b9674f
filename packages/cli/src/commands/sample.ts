import { writeSample } from '@liquid-pipette/workspace/internal';
import { writeResult } from '../files/writeResult.js';
import { loadSoundTemplates } from '../settings/loadSoundTemplates.js';
import type { TemplateFlags } from '../settings/loadTemplate.js';
import { misuse } from '../terminal/failure.js';
import { oneLine } from '../terminal/printable.js';

const FORMATS = ['json', 'yaml', 'csv', 'tsv', 'xlsx'] as const;

interface SampleFlags extends TemplateFlags {
  forImport?: boolean;
}

export async function sample(patterns: string[], flags: SampleFlags): Promise<void> {
  const { output = '-', forImport } = flags;
  const format = forImport ? importFormatOf(output) : formatOf(output);
  const templates = await loadSoundTemplates(patterns, flags);
  const { type, text, bytes, imported } = await writeSample(templates, format, { forImport });
  await writeResult(output, bytes ?? text);
  if (imported?.leftOut.length) {
    const note = `The templates also read ${imported.leftOut.join(', ')}, which an import file has no column for. A sample without --for-import has them.`;
    process.stderr.write(`note: ${oneLine(note)}\n`);
  }
  if (output === '-') return;

  const title = quoted(imported?.title ?? 'sample');
  const source =
    type === 'catalog'
      ? `--catalog ${quoted(output)} --title ${title}`
      : `--data ${quoted(output)}`;
  const inputs = (flags.input ?? []).map((input) => ` --input ${quoted(input)}`).join('');
  const kind = flags.kind ? ` --kind ${flags.kind}` : '';
  const command = `pipette render ${quoted(templates[0]?.file.name ?? '')} ${source}${kind}${inputs}`;
  process.stderr.write(`Wrote ${oneLine(output)}. To render from it:\n  ${oneLine(command)}\n`);
}

function formatOf(file: string): Parameters<typeof writeSample>[1] {
  if (/\.(?:xls[mb]?|ods|numbers)$/i.test(file))
    throw misuse(`A sample cannot be written as ${file}. For a spreadsheet, use .xlsx or .csv.`);
  const name = file.toLowerCase().replace(/\.yml$/, '.yaml');
  return FORMATS.find((format) => name.endsWith(`.${format}`));
}

function importFormatOf(file: string): 'csv' | 'xlsx' {
  const format = formatOf(file) ?? 'csv';
  if (format === 'csv' || format === 'xlsx') return format;
  throw misuse(
    `An import file cannot be written as ${file}. Use .csv, or .xlsx to fill it in first.`,
  );
}

function quoted(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
