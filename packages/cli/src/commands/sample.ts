import { writeSample } from '@liquid-pipette/workspace/internal';
import { writeResult } from '../files/writeResult.js';
import { loadSoundTemplates } from '../settings/loadSoundTemplates.js';
import type { TemplateFlags } from '../settings/loadTemplate.js';
import { misuse } from '../terminal/failure.js';
import { oneLine } from '../terminal/printable.js';

const FORMATS = ['json', 'yaml', 'csv', 'tsv', 'xlsx'] as const;

export async function sample(patterns: string[], flags: TemplateFlags): Promise<void> {
  const { output = '-' } = flags;
  const templates = await loadSoundTemplates(patterns, flags);
  const { type, text, bytes } = await writeSample(templates, formatOf(output));
  await writeResult(output, bytes ?? text);
  if (output === '-') return;

  const source =
    type === 'catalog' ? `--catalog ${quoted(output)} --title sample` : `--data ${quoted(output)}`;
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

function quoted(word: string): string {
  return /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
