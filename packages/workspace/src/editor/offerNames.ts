import type { Kind } from '@liquid-pipette/core';
import { isConnect } from '../config/kinds.js';
import type { Completion } from './complete.js';
import type { Cursor, Subject } from './Cursor.js';
import { FILTERS, QUICKFLO_FILTERS, type FilterEntry } from './vocabulary/filters.js';
import { INNER_TAGS, TAGS } from './vocabulary/tags.js';

/** A completion without its place. With no `text`, its label is written. */
export type Offer = Omit<Completion, 'edit' | 'typed'> & { text?: string };

export type Describe = (what: 'tag' | 'filter', name: string) => Offer;

const LOOP_TAGS = new Set(['break', 'continue']);

/** What ends or continues the open block comes first. */
export async function offerTags(cursor: Cursor): Promise<Offer[]> {
  const describe = await describer(cursor.source.kind);
  const open = cursor.blocks.map(({ tag = '' }) => tag);
  const block = open.at(-1);
  const ofBlock = block ? [`end${block}`, ...(INNER_TAGS.get(block) ?? [])] : [];
  const isInLoop = open.includes('for') || open.includes('tablerow');
  const others = cursor
    .inspect({})
    .tags.filter((name) => name !== '#' && (isInLoop || !LOOP_TAGS.has(name)));
  return [
    ...ofBlock.map((name) => describe('tag', name)),
    ...lackingLast(others.sort().map((name) => describe('tag', name))),
  ];
}

/** The filters that suit the input come first. */
export async function offerFilters(cursor: Cursor, input: Subject): Promise<Offer[]> {
  const { kind } = cursor.source;
  const describe = await describer(kind);
  const { filters, value } = cursor.inspect(input);
  const rank = (name: string): number => {
    const takes = filterEntry(name, kind)?.takes ?? 'any';
    if (takes === 'any' || !value.kinds.length) return 1;
    return value.kinds.includes(takes) ? 0 : 2;
  };
  const sorted = filters.sort().sort((a, b) => rank(a) - rank(b));
  return lackingLast(sorted.map((name) => describe('filter', name)));
}

/** Says what tags and filters do, and for Connect kinds which of them the hosted service lacks. */
export async function describer(kind: Kind | undefined): Promise<Describe> {
  const { isOnHosted } = isConnect(kind)
    ? await import('@liquid-pipette/connect-client/internal')
    : {};
  return (what, name) => {
    const isEnd = what === 'tag' && name.startsWith('end');
    const isPartOfBlock =
      isEnd || (what === 'tag' && [...INNER_TAGS.values()].flat().includes(name));
    const entry = what === 'tag' ? TAGS.get(name) : filterEntry(name, kind);
    const isLacking = isOnHosted && !isPartOfBlock && !isOnHosted(what, name);
    return {
      label: name,
      kind: what,
      detail: entry?.usage,
      about: isEnd ? `Ends the "${name.slice(3)}" block.` : entry?.about,
      warning: isLacking ? `Hosted Connect does not list this ${what}.` : undefined,
    };
  };
}

function filterEntry(name: string, kind: Kind | undefined): FilterEntry | undefined {
  return (kind?.name === 'quickflo' && QUICKFLO_FILTERS.get(name)) || FILTERS.get(name);
}

function lackingLast(offers: Offer[]): Offer[] {
  return offers.sort((a, b) => Number(!!a.warning) - Number(!!b.warning));
}
