import { tags as stockTags, type Liquid } from 'liquidjs';
import { TAGS } from '../../language/tags.js';
import { ownValue } from '../../objects.js';

/**
 * How a tag is written, as a sentence with a leading space, or nothing. LiquidJS's own errors, such
 * as "Illegal tag", do not say.
 */
export function usualFormOfTag(name: string, { tags, options }: Liquid, isLine = false): string {
  // An application's own tag of that name may take other arguments.
  if (ownValue(tags, name) !== ownValue(stockTags, name)) return '';
  if (name === 'else') return ' A block has only one "else".';
  if (name === 'elsif') return ' An "elsif" needs a condition, and comes before the "else".';
  if (name.startsWith('end')) return ' An end tag has nothing after its name.';
  const example = TAGS.get(name)?.example;
  if (!example) return '';
  const code = `${name} ${example}`;
  const form = isLine
    ? `"${code}"`
    : `${options.tagDelimiterLeft} ${code} ${options.tagDelimiterRight}`;
  return ` Write it as in ${form}.`;
}

export function usualFormOfOutput({ options }: Liquid): string {
  const form = `${options.outputDelimiterLeft} name | upcase ${options.outputDelimiterRight}`;
  return ` An output has one value and any filters, as in ${form}.`;
}
