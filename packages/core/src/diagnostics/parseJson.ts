import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import type { Diagnostic } from './Diagnostic.js';
import { findJsonFault } from './findJsonFault.js';
import { jsonOrNothing } from './jsonOrNothing.js';
import type { Location } from './Location.js';
import { PipetteError } from './PipetteError.js';
import { SourceText } from './SourceText.js';

export interface ParsedDocument {
  value: unknown;
  /** Where the value at `path` is written, or else the nearest one above it. */
  locate(path: readonly PropertyKey[]): Location;
  /** What may not have been read as its writer meant. */
  warnings?: readonly Diagnostic[];
}

/** Parses JSON, with located errors. Positions cost nothing until they are asked for. */
export function parseJson(text: string, file?: string): ParsedDocument {
  const source = new SourceText(text, file);
  const value = jsonOrNothing(text);
  if (value === undefined) {
    const { message = '', offset = 0 } = findJsonFault(text) ?? {};
    const location = source.locate(offset, Math.min(offset + 1, text.length));
    throw PipetteError.input('invalid-json', `This is not valid JSON. ${message}`, location);
  }
  let tree: ReturnType<typeof parseTree>;
  return {
    value,
    locate(path) {
      tree ??= parseTree(text);
      for (let length = path.length; tree && length >= 0; length--) {
        const node = findNodeAtLocation(tree, path.slice(0, length) as (string | number)[]);
        if (node) return source.locate(node.offset, node.offset + node.length);
      }
      return source.locate(0);
    },
  };
}
