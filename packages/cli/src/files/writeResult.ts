/** Writes to the file that `-o` names, or else to standard output. */
export async function writeResult(
  path: string | undefined,
  content: Buffer | string,
): Promise<void> {
  if (path === undefined || path === '-') process.stdout.write(content);
  else (await import('./writeFile.js')).writeFile(path, content);
}
