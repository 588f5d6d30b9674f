import type { Reading } from '@liquid-pipette/formats/internal-sheets';
import { toAttributeValue } from '../values/toAttributeValue.js';

const WITH_COMMA = /^[-+]?\d+,\d+$/;
const WITH_POINT = /^[-+]?\d+\.\d+$/;
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * Reads the numbers of a column in a file with semicolons or tabs, as spreadsheets save them where
 * the comma is the decimal mark. The column's other cells must show what `1,234` or `1.234` means.
 */
export function decimalReader(texts: readonly string[]): (text: string) => Reading {
  const clear = texts.filter((text) => !MAY_BE_THOUSANDS.test(text));
  const hasCommas = clear.some((text) => WITH_COMMA.test(text));
  const hasPoints = clear.some((text) => WITH_POINT.test(text));
  return (text) => {
    const isComma = WITH_COMMA.test(text);
    const reading = toAttributeValue('Number', isComma ? text.replace(',', '.') : text);
    if (!MAY_BE_THOUSANDS.test(text)) return reading;
    const [isSupported, isOpposed] = isComma ? [hasCommas, hasPoints] : [hasPoints, hasCommas];
    if (isSupported && !isOpposed) return reading;
    const [whole, fraction] = [text.replace(/[.,]/, ''), `${text.replace(',', '.')}0`];
    const advice = `Write ${whole} or ${fraction}.`;
    if (isComma || isOpposed)
      return { problem: `"${text}" may have a decimal mark or a thousands mark. ${advice}` };
    return { ...reading, doubt: `"${text}" was read with a decimal point. ${advice}` };
  };
}
