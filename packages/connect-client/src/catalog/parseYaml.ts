import { PipetteError, SourceText, type ParsedDocument } from '@liquid-pipette/core';
import {
  hasOddSpace,
  oddSpaceError,
  oddSpaceWarnings,
  withOrdinarySpaces,
} from './yaml/oddSpaces.js';
import { readYaml } from './yaml/readYaml.js';
import type { IsText } from './yaml/scalars.js';

const STARTS_WITH_FENCE = /^\s*```/;

/**
 * Parses YAML 1.2, in which `no` and `01:00:00` are text. It also keeps as text every key, every
 * value that `isText` claims, and numbers that would not survive being read as one.
 */
export function parseYaml(text: string, file?: string, isText?: IsText): ParsedDocument {
  const source = new SourceText(text, file);
  if (STARTS_WITH_FENCE.test(text)) {
    const message =
      'This is not valid YAML: it is inside a Markdown code fence. Remove the two ``` lines.';
    throw PipetteError.input('invalid-yaml', message, source.locate(text.indexOf('`')));
  }
  if (!hasOddSpace(text)) return readYaml(source, isText);
  try {
    const document = readYaml(source, isText);
    return { ...document, warnings: [...oddSpaceWarnings(source), ...(document.warnings ?? [])] };
  } catch (error) {
    const isDueToSpaces = error instanceof PipetteError && isReadable(withOrdinarySpaces(text));
    throw isDueToSpaces ? oddSpaceError(source) : error;
  }
}

function isReadable(text: string): boolean {
  try {
    readYaml(new SourceText(text));
    return true;
  } catch {
    return false;
  }
}
