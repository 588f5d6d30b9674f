import type { ScalarShape } from '../shapes/Shape.js';
import { exampleDate, exampleNumber, exampleText, isDateName, type Naming } from './examples.js';
import type { Uses } from './Uses.js';
import type { Literal } from './UseTree.js';

const PARTS_TO_SPLIT = 3;

/** A value of `type` that takes a template into its main branches. */
export function sampleScalar(
  type: 'string' | 'number' | 'boolean',
  uses: Uses,
  naming: Naming & { index: number },
  shape: ScalarShape | undefined,
): Literal {
  const avoided = uses.literals('differs');
  const fits = (value: Literal): boolean =>
    typeof value === type && (shape?.values?.includes(value) ?? true);
  const wanted = uses.literals('equals').filter(fits);
  const choices = wanted.length
    ? wanted
    : (shape?.values?.filter((value) => !avoided.includes(value)) ?? []);
  const chosen = choices[naming.index % choices.length] ?? shape?.values?.[0];
  if (chosen !== undefined) return chosen;

  if (type === 'number') return sampleNumber(uses, naming);
  // In a list, a test then passes for some items and fails for others.
  if (type === 'boolean') return avoided.length ? !avoided.includes(true) : naming.index % 2 === 0;
  const isDate = shape?.type === 'date' || uses.means('date');
  const looksLikeDate = isDateName(naming) && !uses.means('text') && !uses.means('sized');
  return isDate || looksLikeDate ? exampleDate(naming) : sampleText(uses, naming);
}

function sampleNumber(uses: Uses, naming: Naming): number {
  const [own, next] = [
    exampleNumber(naming),
    exampleNumber({ ...naming, variant: naming.variant + 1 }),
  ];
  return [own, next].find((one) => withinBounds(one, uses) === one) ?? withinBounds(own, uses);
}

/** The nearest number that passes the comparisons. Of two that conflict, the lower bound wins. */
export function withinBounds(preferred: number, uses: Uses): number {
  const min = Math.max(...uses.trees.map((tree) => tree.min));
  const max = Math.min(...uses.trees.map((tree) => tree.max));
  const avoided = uses.literals('differs');
  let value = Math.max(min, Math.min(max, preferred));
  while (avoided.includes(value)) value++;
  return value;
}

function sampleText(uses: Uses, naming: Naming): string {
  const separator = uses.trees.find((tree) => tree.separator)?.separator;
  const part = (offset: number): string =>
    exampleText({ ...naming, variant: naming.variant + offset });
  let text = part(0);
  const parts = separator ? text.split(separator) : [];
  if (separator && (parts.length < 2 || parts.includes(''))) {
    const whole = (offset: number): string => part(offset).replaceAll(separator, '');
    text = Array.from({ length: PARTS_TO_SPLIT }, (_part, offset) => whole(offset)).join(separator);
  }
  const missing = uses.literals('contains').filter((held) => !text.includes(String(held)));
  text = [text, ...missing].join(' ');
  return uses.literals('differs').includes(text) ? `${text} 2` : text;
}
