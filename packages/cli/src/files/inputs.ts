import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { STDIN_NAME, textsRead } from './readText.js';

/** Inputs that may not be in `textsRead`, such as a plugin or a workbook. */
export const filesNamed = new Set<string>();

export function inputPaths(): string[] {
  return [...new Set([...filesNamed, ...textsRead.keys()])];
}

/** The input that is the same file as `path`, through any link or spelling. */
export function findInputAt(path: string): string | undefined {
  // `new/../a` leads nowhere until its folder is made, and then to `a`.
  const target = identityOf(path) ?? identityOf(resolve(path));
  return target && inputPaths().find((input) => identityOf(input) === target);
}

/** Only a regular file has one: writing to a terminal or a pipe loses nothing. */
function identityOf(path: string): string | undefined {
  let stats: BigIntStats | undefined;
  try {
    stats =
      path === STDIN_NAME
        ? fstatSync(0, { bigint: true })
        : statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
  if (!stats?.isFile()) return undefined;
  // Some network drives do not number their files.
  return stats.ino ? `${stats.dev}:${stats.ino}` : resolve(path).toLowerCase();
}
