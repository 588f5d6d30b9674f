import type { Statement } from './Statement.js';

const STRING = String.raw`(?:'[ -&(-[\]-z|]*'|"[ !#-[\]-z|]*")`;
const NAME = String.raw`(?!(?:nil|null|empty|blank|and|or|not|contains)\b)[A-Za-z_]\w*`;
const PATH = String.raw`${NAME}(?:\.\w+|\[(?:${STRING}|\d+)\])*`;
const VALUE = String.raw`(?:${PATH}|${STRING}|\d+|nil|blank|empty)`;
const FILTERS = String.raw`(?:\s*\|\s*\w+(?::\s*${VALUE}(?:,\s*${VALUE})*)?)*`;
const COMPARISON = String.raw`${PATH}(?: (?:[=!<>]=|[<>]|contains) ${VALUE})?`;

const whole = (pattern: string): RegExp => new RegExp(String.raw`^\s*${pattern}\s*$`);
const PLAIN_FORMS: Readonly<Record<string, RegExp>> = {
  printed: whole(VALUE + FILTERS),
  assigned: whole(String.raw`\w+ = ${VALUE}${FILTERS}`),
  item: whole(String.raw`\w+ in ${PATH}`),
  tested: whole(`${COMPARISON}(?: (?:and|or) ${COMPARISON})*`),
};
const MAX_LENGTH = 300;

/** Most statements have one of a few forms, which LiquidJS reads just as they are written. */
export function isPlain({ row, code }: Statement): boolean {
  const form = PLAIN_FORMS[row?.value ?? row?.declares ?? ''];
  return !!form && code.length <= MAX_LENGTH && form.test(code);
}
