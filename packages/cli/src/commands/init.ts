import { plural } from '@liquid-pipette/core/internal';
import { CONFIG_NAME, guessConfig } from '@liquid-pipette/workspace/internal';
import { join } from 'node:path';
import { disk } from '../files/disk.js';
import { findLiquid } from '../files/findTemplates.js';
import { writeFile } from '../files/writeFile.js';
import { misuse } from '../terminal/failure.js';
import { oneLine, toJson } from '../terminal/printable.js';

export async function init(folder: string): Promise<void> {
  if (disk.typeOf(folder) !== 'folder')
    throw misuse(`${folder} is not a folder. Name the folder that holds your templates.`);
  const file = join(folder, CONFIG_NAME);
  if (disk.typeOf(file)) throw misuse(`${file} is already there. Edit it, or remove it first.`);
  const templates = await findLiquid(folder);
  if (!templates.length) throw misuse(`No file in ${folder} holds Liquid. Name another folder.`);

  const { config, notes } = await guessConfig(disk, folder, templates);
  writeFile(file, toJson(config));
  const lines = [
    `Wrote ${file}, from ${plural(templates.length, 'template')}.`,
    notes.length ? 'These are guesses, so read them:' : 'They need no special settings.',
    ...notes.map((note) => `- ${note}`),
    `Next: pipette check ${folder}`,
  ];
  process.stdout.write(`${lines.map(oneLine).join('\n')}\n`);
}
