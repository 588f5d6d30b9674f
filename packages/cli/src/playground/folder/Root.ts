import { attempt } from '@liquid-pipette/core/internal';
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** On Windows a colon starts a hidden stream, and a final dot or space is dropped. */
const ODD_NAME = sep === '\\' ? /[\0\\:]|[. ](?:\/|$)/ : /\0/;

/** The folder that is served, and the names that the page knows its files by. */
export class Root {
  /** Absolute, with no symbolic link in it. */
  readonly path: string;

  constructor(folder: string) {
    this.path = realpathSync.native(folder);
  }

  nameOf(path: string): string {
    return relative(this.path, resolve(path)).split(sep).join('/') || '.';
  }

  pathOf(name: string): string {
    return resolve(this.path, name);
  }

  /**
   * The name of what `name` leads to through any links, or nothing if either is outside. The disk is
   * not asked about a name that is itself outside.
   */
  follow(name: string): string | undefined {
    if (name === '.') return name;
    if (ODD_NAME.test(name) || isOutside(name) || this.nameOf(this.pathOf(name)) !== name)
      return undefined;
    const real = realPathOf(this.pathOf(name));
    const realName = real && this.nameOf(real);
    return realName && !isOutside(realName) ? realName : undefined;
  }
}

function isOutside(name: string): boolean {
  return name.split('/')[0] === '..' || isAbsolute(name);
}

export function isUnder(folder: string, name: string): boolean {
  return folder === '.' || name === folder || name.startsWith(`${folder}/`);
}

/** For a file that is not there, where it would be. A broken link leads nowhere. */
function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    if (isPresent(path) || dirname(path) === path) return undefined;
    const above = realPathOf(dirname(path));
    return above && join(above, basename(path));
  }
}

function isPresent(path: string): boolean {
  return attempt(() => lstatSync(path, { throwIfNoEntry: false }) !== undefined) ?? false;
}
