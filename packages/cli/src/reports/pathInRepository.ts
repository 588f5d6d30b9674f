import { attempt } from '@liquid-pipette/core/internal';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nameInside } from '../files/nameInside.js';

/** A file's name as GitHub knows it. One that is in no repository, or not on disk, keeps its name. */
export function pathInRepository(file: string): string {
  // Git knows a file by its real place, and not by a link to its folder.
  const path = realPath(file);
  const root = path && rootOf(path);
  return (root && nameInside(root, path)) ?? file;
}

function rootOf(path: string): string | undefined {
  const repositories = foldersAbove(path).filter((folder) => existsSync(join(folder, '.git')));
  const workspace = realPath(process.env['GITHUB_WORKSPACE']);
  // A workflow may check out into a folder of its workspace, and with no git it gets no `.git`.
  if (workspace && holds(workspace, path))
    return repositories.findLast((folder) => holds(workspace, folder)) ?? workspace;
  // A submodule's file is named from the repository in which the command runs.
  return repositories.find((folder) => holds(folder, process.cwd())) ?? repositories[0];
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function holds(folder: string, path: string): boolean {
  return nameInside(folder, path) !== undefined;
}

function realPath(path: string | undefined): string | undefined {
  return path ? attempt(() => realpathSync(path)) : undefined;
}
