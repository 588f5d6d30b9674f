import { resolve } from 'node:path';
import { misuse } from '../terminal/failure.js';
import { textsRead } from './readText.js';

/** Writes to the file that `-o` names, or else to standard output. */
export async function writeResult(
  path: string | undefined,
  content: Buffer | string,
): Promise<void> {
  if (path === undefined || path === '-') {
    process.stdout.write(content);
    return;
  }
  if ([...textsRead.keys()].some((input) => resolve(input) === resolve(path))) {
    throw misuse(`${path} is an input of this command, and would be lost. Give -o another name.`);
  }
  (await import('./writeFile.js')).writeFile(path, content);
}
