import type { Reading } from '@liquid-pipette/formats/internal-sheets';
import { toAttributeValue } from '../values/toAttributeValue.js';

const SEPARATORS = ['\n', '|', ';'];

/**
 * Reads the lists of a column. One separator serves all its cells, so that `Smith, Jo` is one
 * item where another cell has `Smith, Jo; Doe, Al`.
 */
export function listReader(texts: readonly string[]): (text: string) => Reading {
  const plain = texts.filter((text) => !isJsonList(text));
  const separator = SEPARATORS.find((mark) => plain.some((text) => text.includes(mark))) ?? ',';
  return (text) => {
    if (isJsonList(text)) return toAttributeValue('Array', text);
    const items = text.split(separator).map((item) => item.trim());
    return { value: items.filter(Boolean) };
  };
}

function isJsonList(text: string): boolean {
  return text.startsWith('[') && text.endsWith(']');
}
