import { CONDITION_TAGS, type Place } from './Statement.js';

const STRING = String.raw`(?:'[ -&(-[\]-z|]*'|"[ !#-[\]-z|]*")`;
const NAME = String.raw`(?!(?:nil|null|empty|blank|and|or|not|contains)\b)[A-Za-z_]\w*`;
const PATH = String.raw`${NAME}(?:\.\w+|\[(?:${STRING}|\d+)\])*`;
const VALUE = String.raw`(?:${PATH}|${STRING}|\d+|nil|blank|empty)`;
/** The arguments of these filters have rules of their own. */
const SPECIAL_FILTER = String.raw`(?:date|where|reject|has|find|group_by)`;
const FILTERS = String.raw`(?:\s*\|\s*(?!${SPECIAL_FILTER})\w+(?::\s*${VALUE}(?:,\s*${VALUE})*)?)*`;
const COMPARISON = String.raw`${PATH}(?: (?:[=!<>]=|[<>]|contains) ${VALUE})?`;

const whole = (pattern: string): RegExp => new RegExp(String.raw`^\s*${pattern}\s*$`);
const OUTPUT = whole(VALUE + FILTERS);
const CONDITION = whole(`(?:${PATH} (?:and|or) )*${COMPARISON}(?: (?:and|or) ${PATH})*`);
const PLAIN_FORMS: ReadonlyMap<string, RegExp> = new Map([
  ['', OUTPUT],
  ['echo', OUTPUT],
  ['assign', whole(String.raw`\w+ = ${VALUE}${FILTERS}`)],
  ['for', whole(String.raw`\w+ in ${PATH}`)],
  ...CONDITION_TAGS.map((tag) => [tag, CONDITION] as const),
]);
const MAX_LENGTH = 300;

/** Most statements have one of a few forms that can hold no mistake, and need no closer look. */
export function isPlain(text: string, { tag, args }: Place): boolean {
  if (args.end - args.start > MAX_LENGTH) return false;
  return PLAIN_FORMS.get(tag)?.test(text.slice(args.start, args.end)) ?? false;
}
