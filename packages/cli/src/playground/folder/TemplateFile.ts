import { PipetteError } from '@liquid-pipette/core';
import { attempt } from '@liquid-pipette/core/internal';
import type { TextFile } from '@liquid-pipette/workspace';
import { decode, encodeAs, maxTemplateBytes } from '@liquid-pipette/workspace/internal';
import { createHash } from 'node:crypto';
import { accessSync, constants, statSync } from 'node:fs';
import { disk } from '../../files/disk.js';
import { fileError } from '../../files/fileError.js';
import { writeFile } from '../../files/writeFile.js';
import type { SavedTemplate, SaveReply } from '../protocol.js';
import { describeLineEndings, restoreLineEndings, withLineFeeds } from './lineEndings.js';
import { holdsPrivateKey } from './secrets.js';

type Encoding = TextFile['encoding'];
type OnDisk = Pick<TextFile, 'text' | 'encoding'> & { version: string };

/** A template on disk, as the editor reads and writes it. */
export class TemplateFile {
  /** What was last read, so that a file that was deleted comes back in its own format. */
  #last: OnDisk | undefined;

  constructor(private readonly name: string) {}

  open(path: string): SavedTemplate | null {
    const file = this.#read(path);
    if (!file) return null;
    const { text, encoding, version } = file;
    const mark = encoding.marked ? ' with BOM' : '';
    const format = `${nameOf(encoding)}${mark}, ${describeLineEndings(text)}`;
    return { text: withLineFeeds(text), version, format };
  }

  /** It is synchronous, so that two saves cannot both pass the check of the version. */
  save(path: string, text: string, version: string | null): SaveReply {
    const isCurrent = (): boolean => (this.#read(path)?.version ?? null) === version;
    if (!isCurrent()) return { isConflict: true, saved: this.open(path) };
    const { text: original = '', encoding = { name: 'utf-8', marked: false } as const } =
      this.#last ?? {};
    const bytes = this.#encode(restoreLineEndings(text, original), encoding);
    if (version !== null) this.#requireWritable(path);
    // Encoding a long text takes time, in which another program may have written.
    if (!isCurrent()) return { isConflict: true, saved: this.open(path) };
    writeFile(path, bytes);
    return { isConflict: false, saved: this.open(path) };
  }

  #read(path: string): OnDisk | undefined {
    if (disk.typeOf(path) !== 'file') return undefined;
    const content = disk.read(path, maxTemplateBytes());
    const { text, encoding } = decode(content, this.name);
    if (holdsPrivateKey(text))
      throw PipetteError.input(
        'file',
        `${this.name} holds a private key, so it is not sent to the page.`,
      );
    const version = createHash('sha256').update(content).digest('base64url');
    return (this.#last = { text, encoding, version });
  }

  #encode(text: string, encoding: Encoding): Uint8Array {
    const refuse = (why: string): PipetteError =>
      PipetteError.input('encoding', `${this.name} was not saved: ${why}`);
    if (holdsPrivateKey(text)) throw refuse('it holds a private key. Remove that.');
    const bytes = encodeAs(text, encoding);
    if (bytes.length > maxTemplateBytes()) throw refuse('it is too long for a template. Split it.');
    if (readBack(bytes) === text) return bytes;

    const fits = (char: string): boolean =>
      readBack(encodeAs(`text ${char} text`, encoding)) === `text ${char} text`;
    const lacking = [...new Set(text)].find((char) => !fits(char));
    const wayOut = 'or convert the file to UTF-8 in another editor.';
    if (lacking === undefined)
      throw refuse(
        `in ${nameOf(encoding)}, its text would be read back as other text. Remove any garbled characters, such as "Ã©", ${wayOut}`,
      );
    const line = withLineFeeds(text.slice(0, text.indexOf(lacking))).split('\n').length;
    const code = `U+${(lacking.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
    if (/[\0\p{Surrogate}]/u.test(lacking))
      throw refuse(`line ${line} has ${code}, which is not text. Remove it.`);
    throw refuse(
      `line ${line} has "${lacking}" (${code}), which the file's encoding, ${nameOf(encoding)}, lacks. Remove it, ${wayOut}`,
    );
  }

  /** A rename would replace even a read-only file. */
  #requireWritable(path: string): void {
    if (!(statSync(path).mode & 0o222))
      throw PipetteError.environment(
        'file',
        `${this.name} was not saved: it is read-only. Make it writable, or download your text.`,
      );
    try {
      accessSync(path, constants.W_OK);
    } catch (error) {
      throw fileError('write', this.name, error);
    }
  }
}

function nameOf({ name }: Encoding): string {
  return name === 'windows-1252' ? 'Windows-1252' : name.toUpperCase();
}

function readBack(bytes: Uint8Array): string | undefined {
  return attempt(() => decode(bytes, '').text);
}
