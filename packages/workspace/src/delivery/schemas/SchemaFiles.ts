import { SourceText, type Diagnostic, type Location } from '@liquid-pipette/core';
import { asPipetteError } from '@liquid-pipette/core/internal';
import type { TextFiles } from '../../files/TextFiles.js';
import { replaceImports } from './replaceImports.js';
import { resolveImport, type Mappings, type ResolvedImport } from './resolveImport.js';
import type { SchemaLanguage } from './Schema.js';

export interface SchemaRequest {
  language: SchemaLanguage;
  path: string;
  mappings: Mappings;
  files: TextFiles;
}

interface Entry extends ResolvedImport {
  importedAt?: Location;
}

const ADDRESS = /pipette:\/\/schema\/(\d+)\/([^\s'"]*)/;
const addressOf = (index: number): string => `pipette://schema/${index}/file`;

/**
 * The files of one schema, as libxml2 sees them. Each has one made-up address, however its imports
 * spell it, so none is loaded twice and any file name works.
 */
export class SchemaFiles {
  readonly rootAddress = addressOf(0);
  /** URLs that libxml2 asked for, and that have no local copy. */
  readonly missing = new Map<string, Diagnostic>();
  readonly unreadable: Diagnostic[] = [];
  readonly #entries: Entry[];

  constructor(readonly request: SchemaRequest) {
    this.#entries = [{ path: request.path }];
  }

  /** Notes a failure and does not throw, since libxml2 calls it from WebAssembly. */
  read(address: string): string | undefined {
    let entry: Entry | undefined;
    try {
      entry = this.#entryAt(address);
      if (!entry.missing) return this.#prepare(entry);
      this.missing.set(entry.url ?? address, this.#explainMissing(entry));
    } catch (error) {
      const location = entry?.importedAt;
      this.unreadable.push(
        ...asPipetteError(error).diagnostics.map((one) => ({ ...one, location })),
      );
    }
    return undefined;
  }

  /** Puts paths in place of the addresses in a message of libxml2. */
  withPaths(message: string): string {
    return message.replace(new RegExp(ADDRESS, 'g'), (address) => this.#entryAt(address).path);
  }

  #entryAt(address: string): Entry {
    const { path: root, mappings, files } = this.request;
    const [, index = 0, rest = address] = ADDRESS.exec(address) ?? [];
    const entry = this.#entries[Number(index)] ?? { path: root };
    // An import that entities spell out is not rewritten, and comes as libxml2 has resolved it.
    return rest === 'file'
      ? entry
      : resolveImport(rest, { importer: entry, root, mappings, files });
  }

  #prepare(importer: Entry): string {
    const { language, path: root, mappings, files } = this.request;
    const { text, name } = files.read(importer.path);
    const rewritten = replaceImports(text, language, (location, offset) => {
      const target = resolveImport(location, { importer, root, mappings, files });
      return this.#register({ ...target, importedAt: locateLine(name, text, offset) });
    });
    // The text is passed as UTF-8, whatever it declares.
    return rewritten.replace(/^(<\?xml[^>]*?\sencoding\s*=\s*)(["']).*?\2/, '$1"UTF-8"');
  }

  #register(entry: Entry): string {
    const index = entry.missing ? -1 : this.#indexOf(entry.path);
    return addressOf(index >= 0 ? index : this.#entries.push(entry) - 1);
  }

  #indexOf(path: string): number {
    const paths = this.request.files.path;
    return this.#entries.findIndex(
      (known) => !known.missing && paths.resolve(known.path) === paths.resolve(path),
    );
  }

  #explainMissing({ url, path, importedAt }: Entry): Diagnostic {
    const isTaken = this.#indexOf(path) >= 0;
    const mapping = `--schema-file ${url}=FILE or "schemaFiles" in the config`;
    const advice = isTaken
      ? `The name ${path.split(/[/\\]/).at(-1)} is taken, so name your copy with ${mapping}.`
      : `Save a copy as ${path}, or name your copy with ${mapping}.`;
    return {
      rule: this.request.language,
      severity: 'error',
      message: `The schema imports ${url}, and Pipette downloads nothing. ${advice}`,
      location: importedAt,
    };
  }
}

/** From `start` to the end of its line. */
function locateLine(file: string, text: string, start: number): Location {
  return new SourceText(text, file).locate(start, start + text.slice(start).search(/[\r\n]|$/));
}
