import { parseJson, PipetteError, type ParsedDocument } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import { isObject } from '@liquid-pipette/core/internal';

export interface Pair {
  path: readonly (string | number)[];
  output: Range;
  source: Range;
}

/** The keys and values of a JSON output, in order, each with that at the same path of its source. */
export function pairJson(outputText: string, sourceText: string): Pair[] {
  const [output, source] = [tryParse(outputText), tryParse(sourceText)];
  if (!output || !source) return [];
  const pairs: Pair[] = [];
  const rangeIn = (document: ParsedDocument, path: Pair['path']): Range => {
    const { start, end } = document.locate(path);
    return { start, end };
  };

  const visit = (made: unknown, given: unknown, path: Pair['path']): void => {
    const value = { path, output: rangeIn(output, path), source: rangeIn(source, path) };
    const name = path.at(-1);
    if (typeof name === 'string' && given !== undefined) {
      const key = keyBefore(outputText, value.output, name);
      const sourceKey = keyBefore(sourceText, value.source, name);
      if (key && sourceKey) pairs.push({ path, output: key, source: sourceKey });
    }
    if (!isObject(made) || !isObject(given)) return void pairs.push(value);
    for (const key of Array.isArray(made) ? made.keys() : Object.keys(made))
      visit(made[key], given[key], [...path, key]);
  };
  visit(output.value, source.value, []);
  return pairs;
}

function keyBefore(text: string, value: Range, name: string): Range | undefined {
  const quoted = JSON.stringify(name);
  const end = text.lastIndexOf('"', value.start - 1) + 1;
  return text.endsWith(quoted, end) ? { start: end - quoted.length, end } : undefined;
}

function tryParse(text: string): ParsedDocument | undefined {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof PipetteError) return undefined;
    throw error;
  }
}
