import { PipetteError, type Diagnostic, type Rendered } from '@liquid-pipette/core';
import { basename, dirname, join, posix } from 'node:path';
import { memoryPages, validateXML } from 'xmllint-wasm';
import { readTextSync } from './readText.js';

const IMPORTS = /schemaLocation\s*=\s*(["'])(.*?)\1/g;

export type Validator = (rendered: Rendered) => Promise<void>;

/** Validates with libxml2. It sees only the schema and the local files that the schema names. */
export function xsdValidator(path: string): Validator {
  const files = new Map<string, string>();
  const add = (name: string): void => {
    if (files.has(name)) return;
    const { text } = readTextSync(join(dirname(path), name));
    files.set(name, withoutEncoding(text));
    for (const [, , target = ''] of text.matchAll(IMPORTS)) {
      if (!/^\w+:|^\/|\s/.test(target)) add(posix.join(posix.dirname(name), target));
    }
  };
  add(basename(path));
  // The validator's file system has no folders, so each file gets a flat name.
  const flat = new Map([...files.keys()].map((name, at) => [name, `schema${at}.xsd`]));
  const [schema, ...preload] = Array.from(files, ([name, text]) => ({
    fileName: flat.get(name) ?? name,
    contents: text.replace(IMPORTS, (written, _quote, target: string) => {
      const renamed = flat.get(posix.join(posix.dirname(name), target));
      return renamed ? `schemaLocation="${renamed}"` : written;
    }),
  }));

  return async ({ output, trace }) => {
    const xml = { fileName: 'output.xml', contents: withoutEncoding(output) };
    const result = await validateXML({
      xml,
      schema: schema ?? '',
      preload,
      maxMemoryPages: memoryPages.GiB,
    }).catch((error: Error) => {
      const cause = error.message.split('\n')[0]?.replaceAll('schema0.xsd', path);
      throw PipetteError.environment('xsd', `${path} is not a usable XML schema: ${cause}`);
    });
    if (result.valid) return;
    const lines = output.split('\n');
    const located = result.errors.filter(({ loc }) => loc);
    throw new PipetteError(
      (located.length ? located : result.errors).map(({ message, loc }): Diagnostic => {
        const line = loc?.lineNumber ?? 1;
        const offset =
          lines.slice(0, line - 1).join('\n').length +
          Number(line > 1) +
          Math.max(lines[line - 1]?.search(/\S/) ?? 0, 0);
        return {
          rule: 'xsd',
          severity: 'error',
          message: `Line ${line} of the output does not fit ${path}. ${message.replace(/^.*?error : /, '')}`,
          location: trace?.locate(offset),
        };
      }),
    );
  };
}

/** The text is passed as UTF-8, whatever it declares. */
function withoutEncoding(xml: string): string {
  return xml.replace(/^(<\?xml[^>]*?)\s+encoding\s*=\s*(["']).*?\2/, '$1');
}
