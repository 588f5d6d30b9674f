import { languageOf } from '../language/Language.js';
import { INNER_TAGS, isLoop, TAGS } from '../language/tags.js';
import type { Completion } from './complete.js';
import type { Cursor, Subject } from './Cursor.js';
import type { KnownValue } from './ValueDescriber.js';

/** A completion without its place. With no `text`, its label is written. */
export type Offer = Omit<Completion, 'edit' | 'typed'> & { text?: string };

/** The kind of value for which a filter is offered first, by what it takes. */
const SUITS: Partial<Record<string, KnownValue['kinds'][number]>> = {
  text: 'text',
  scalar: 'text',
  number: 'number',
  date: 'date',
  list: 'list',
  sequence: 'list',
  object: 'object',
};

/** What ends or continues the open block comes first. */
export async function offerTags(cursor: Cursor): Promise<Offer[]> {
  const describe = (name: string): Offer => describeName(cursor, 'tag', name);
  const open = cursor.blocks.map(({ tag }) => tag);
  const block = open.at(-1);
  const ofBlock = block ? [`end${block}`, ...(TAGS.get(block)?.branches ?? [])] : [];
  const { tags } = await cursor.inspect({});
  const others = tags.filter(
    (name) => name !== '#' && (!TAGS.get(name)?.jumps || open.some(isLoop)),
  );
  return [...ofBlock.map(describe), ...lackingLast(others.sort().map(describe))];
}

/** The filters that suit the input come first. */
export async function offerFilters(cursor: Cursor, input: Subject): Promise<Offer[]> {
  const rows = languageOf(cursor.source.kind).filters;
  const { filters, value } = await cursor.inspect(input);
  const rank = (name: string): number => {
    const suited = SUITS[rows.get(name)?.takes ?? 'any'];
    if (!suited || !value.kinds.length) return 1;
    return value.kinds.includes(suited) ? 0 : 2;
  };
  const sorted = filters.sort().sort((a, b) => rank(a) - rank(b));
  return lackingLast(sorted.map((name) => describeName(cursor, 'filter', name)));
}

/** Says what a tag or a filter does, and whether the kind's platform lacks it. */
export function describeName({ source }: Cursor, what: 'tag' | 'filter', name: string): Offer {
  const { tags, filters, platform } = languageOf(source.kind);
  const isTag = what === 'tag';
  const row = isTag ? tags.get(name) : filters.get(name);
  const isEnd = isTag && name.startsWith('end');
  const isLacking = platform && !row?.listed && !isEnd && !(isTag && INNER_TAGS.has(name));
  const args =
    typeof row?.args === 'string' ? row.args : row?.args?.map((one) => one.name).join(', ');
  return {
    label: name,
    kind: what,
    detail: row && (args ? `${name}${isTag ? '' : ':'} ${args}` : name),
    about: isEnd ? `Ends the "${name.slice(3)}" block.` : row?.about,
    warning: isLacking ? `${platform} does not list this ${what}.` : undefined,
  };
}

function lackingLast(offers: Offer[]): Offer[] {
  return offers.sort((a, b) => Number(!!a.warning) - Number(!!b.warning));
}
