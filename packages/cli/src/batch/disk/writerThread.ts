// The thread that writes a batch's files, while the main one renders the next.
import { lstatSync, mkdirSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import type { Delivery } from './DeliveryWriter.js';

export interface WriteFailure {
  code: string;
  message: string;
  /** Every later file would fail too, so none is tried. */
  isOfDisk: boolean;
}

const DISK_ERRORS = ['ENOSPC', 'EDQUOT', 'EROFS', 'EIO'];
const folder = workerData as string;
const temporary = `${folder}/.pipette-${process.pid}.tmp`;
let diskFailure: WriteFailure | undefined;

parentPort?.on('message', (files: Delivery[]) =>
  parentPort?.postMessage(files.map((file) => diskFailure ?? write(file))),
);

/** A rename replaces a symbolic link and does not follow it, so nothing outside is written. */
function write({ name, content }: Delivery): WriteFailure | undefined {
  let isWritten = false;
  try {
    // With the encoding named, Node writes a text without making a Buffer of it.
    writeFileSync(temporary, content, { flag: 'wx', encoding: 'utf8' });
    isWritten = true;
    makeFoldersOf(name);
    renameSync(temporary, `${folder}/${name}`);
    return undefined;
  } catch (error) {
    try {
      unlinkSync(temporary);
    } catch {
      // It may never have been made.
    }
    const { code = '', message } = error as NodeJS.ErrnoException;
    const failure = { code, message, isOfDisk: !isWritten || DISK_ERRORS.includes(code) };
    return failure.isOfDisk ? (diskFailure = failure) : failure;
  }
}

function makeFoldersOf(name: string): void {
  for (const { index } of name.matchAll(/\//g)) {
    const path = `${folder}/${name.slice(0, index)}`;
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) mkdirSync(path, { recursive: true });
    else if (stats.isSymbolicLink())
      throw new Error(`${path} is a symbolic link, which could lead out of the folder. Remove it`);
  }
}
