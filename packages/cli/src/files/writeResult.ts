import { misuse } from '../terminal/failure.js';
import { findInputAt } from './inputs.js';

/** Writes to the file that `-o` names, or else to standard output. */
export async function writeResult(
  path: string | undefined,
  content: Uint8Array | string,
): Promise<void> {
  if (path === undefined || path === '-') {
    process.stdout.write(content);
    return;
  }
  refuseInput(path, '-o');
  (await import('./writeFile.js')).writeFile(path, content);
}

/** @param flag The one that names the output. */
export function refuseInput(path: string, flag: string): void {
  const input = findInputAt(path);
  if (input === undefined) return;
  const subject = input === path ? `${path} is` : `${path} is the same file as ${input},`;
  throw misuse(
    `${subject} an input of this command, and would be lost. Give ${flag} another name.`,
  );
}
