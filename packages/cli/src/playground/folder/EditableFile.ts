import { PipetteError } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import { decode } from '@liquid-pipette/formats';
import {
  encodeEdit,
  NEW_FILE,
  withLineFeeds,
  type Original,
} from '@liquid-pipette/formats/internal';
import { maxTemplateBytes } from '@liquid-pipette/workspace/internal';
import { createHash } from 'node:crypto';
import { accessSync, constants, statSync } from 'node:fs';
import { disk } from '../../files/disk.js';
import { fileError } from '../../files/fileError.js';
import { writeFile } from '../../files/writeFile.js';
import type { SavedFile, SaveReply, SaveRequest } from '../protocol.js';
import { holdsPrivateKey, isSecretTemplate } from './secrets.js';

/** A template or a data file on disk, as the page reads and writes it. */
export class EditableFile {
  /** What was last read, so that a file that was deleted comes back in its own format. */
  #last: Original | undefined;

  constructor(
    private readonly name: string,
    private readonly path: string,
  ) {}

  open(): SavedFile | null {
    if (disk.typeOf(this.path) !== 'file') return null;
    const content = disk.read(this.path, maxTemplateBytes());
    const { guessed, ...original } = decode(content, this.name);
    if (isSecretTemplate(this.name, original.text))
      throw PipetteError.input(
        'file',
        `${this.name} holds a private key or a password, so it is not sent to the page.`,
      );
    this.#last = original;
    const version = createHash('sha256').update(content).digest('base64url');
    return { text: withLineFeeds(original.text), version, original, guessed };
  }

  /** It is synchronous, so that two saves cannot both pass the check of the version. */
  save({ text, version, original }: SaveRequest): SaveReply {
    const isCurrent = (): boolean => (this.open()?.version ?? null) === version;
    if (!isCurrent()) return { isConflict: true, saved: this.open() };
    const bytes = this.#encode(text, this.#last ?? original ?? NEW_FILE);
    if (version !== null) this.#requireWritable();
    // Encoding a long text takes time, in which another program may have written.
    if (!isCurrent()) return { isConflict: true, saved: this.open() };
    writeFile(this.path, bytes);
    return { isConflict: false, saved: this.open() };
  }

  #encode(text: string, original: Original): Uint8Array {
    const refuse = (why: string | undefined): PipetteError =>
      PipetteError.input('encoding', `${this.name} was not saved: ${why}`);
    if (isSecretTemplate(this.name, text))
      throw refuse(
        `it holds a ${holdsPrivateKey(text) ? 'private key' : 'password'}. Remove that.`,
      );
    let bytes: Uint8Array;
    try {
      bytes = encodeEdit(text, original);
    } catch (error) {
      throw refuse(asPipetteError(error).diagnostics[0]?.message);
    }
    if (bytes.length > maxTemplateBytes()) throw refuse('it is too long. Split it.');
    return bytes;
  }

  /** A rename would replace even a read-only file. */
  #requireWritable(): void {
    if (!(statSync(this.path).mode & 0o222))
      throw PipetteError.environment(
        'file',
        `${this.name} was not saved: it is read-only. Make it writable, or download your text.`,
      );
    try {
      accessSync(this.path, constants.W_OK);
    } catch (error) {
      throw fileError('write', this.name, error);
    }
  }
}
