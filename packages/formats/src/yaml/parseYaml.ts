import { PipetteError, SourceText, type ParsedDocument } from '@liquid-pipette/core';
import { attempt } from '@liquid-pipette/core/internal';
import { hasOddSpace, oddSpaceError, oddSpaceWarnings, withOrdinarySpaces } from './oddSpaces.js';
import { readFully } from './readFully.js';
import { readLightly } from './readLightly.js';
import type { IsText } from './scalars.js';

/** The full reader takes five times as long, and some ninety bytes of memory for each character. */
const READ_LIGHTLY_FROM = 250_000;
const MAX_READ_FULLY = 3_000_000;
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
  if (!hasOddSpace(text)) return read(source, isText);
  try {
    const document = read(source, isText);
    return { ...document, warnings: [...oddSpaceWarnings(source), ...(document.warnings ?? [])] };
  } catch (error) {
    const plain = new SourceText(withOrdinarySpaces(text));
    const isDueToSpaces = error instanceof PipetteError && attempt(() => read(plain, undefined));
    throw isDueToSpaces ? oddSpaceError(source) : error;
  }
}

function read(source: SourceText, isText: IsText | undefined): ParsedDocument {
  const { text } = source;
  if (text.length < READ_LIGHTLY_FROM) return readFully(source, isText);
  try {
    return readLightly(source, isText);
  } catch (error) {
    // The full reader knows more of YAML, and explains an error better.
    if (!(error instanceof PipetteError) || text.length > MAX_READ_FULLY) throw error;
    return readFully(source, isText);
  }
}
