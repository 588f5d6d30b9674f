import type { RenderInput } from '../render/compile.js';
import { writeString } from '../selection/formatPath.js';
import type { Range } from '../syntax/Range.js';
import { Cursor, type Subject } from './Cursor.js';
import type { Edited } from './Edited.js';
import { findSlot, type Slot } from './findSlot.js';
import { specialMembers, specialVariables } from './madeValues.js';
import { offerFilters, offerTags, type Offer } from './offerNames.js';
import type { Member } from './ValueDescriber.js';
import { offerArguments, offerPartials } from './offerPartials.js';
import { WRITERS, writeStart } from './writePath.js';

export interface Completion {
  label: string;
  kind: 'variable' | 'property' | 'filter' | 'tag' | 'keyword' | 'value';
  /** It may start before `typed`, as when brackets take the place of a dot. */
  edit: Range & { text: string };
  /** What has been typed of the label. */
  typed: Range;
  /** Its type, or how it is used. */
  detail?: string;
  about?: string;
  /** Says that the kind's platform lacks it. */
  warning?: string;
}

export interface CompleteOptions {
  /** Nobody asked for a list, so there is none where it would only stand in the way of Enter. */
  whileTyping?: boolean;
}

const LITERALS = ['true', 'false', 'nil', 'empty', 'blank'];
const LINE_BREAK = /[\r\n]/;

/** What may be written at an offset, best first. The editor narrows the list by what has been typed. */
export async function complete(
  edited: Edited,
  offset: number,
  input?: RenderInput,
  { whileTyping }: CompleteOptions = {},
): Promise<Completion[]> {
  const cursor = Cursor.at(edited, offset, input);
  const slot = cursor && findSlot(cursor);
  if (!cursor || !slot || (whileTyping && !invitesList(slot, cursor))) return [];
  return (await offersFor(slot, cursor)).flatMap(({ text, ...offer }) => {
    const edit = editOf(text ?? offer.label, slot, cursor.text);
    return edit ? { ...offer, typed: slot.typed, edit } : [];
  });
}

function invitesList({ typed, wants }: Slot, { statement, text, offset }: Cursor): boolean {
  const before = text.slice(statement.body.start, offset);
  if (typed.start < typed.end || /[.['"]$|\| *$/.test(before)) return true;
  if (wants === 'argument') return /, *$/.test(before);
  return !statement.isLine && /^ *$/.test(before);
}

/** It keeps to one line, as the language server protocol demands. There is none if it cannot. */
function editOf(
  text: string,
  { typed, replaced }: Slot,
  source: string,
): Completion['edit'] | undefined {
  const lead = source.slice(replaced.start, typed.start);
  // An editor matches more surely when the dot is left alone. So is a bracket on an earlier line.
  const sign = /^(?:\.|\[(?=\s*[\r\n]))\s*/.exec(lead)?.[0];
  const edit =
    sign && text[0] === sign[0]
      ? { start: replaced.start + sign.length, end: replaced.end, text: text.slice(1) }
      : { ...replaced, text };
  return LINE_BREAK.test(source.slice(edit.start, edit.end)) ? undefined : edit;
}

async function offersFor(slot: Slot, cursor: Cursor): Promise<Offer[]> {
  switch (slot.wants) {
    case 'tag':
      return offerTags(cursor);
    case 'filter':
      return offerFilters(cursor, slot.input);
    case 'keyword':
      return offerKeywords(slot.keywords);
    case 'choice':
      return offerChoices(cursor, slot.of, slot.quote);
    case 'member':
      return offerMembers(cursor, slot);
    case 'partial':
      return offerPartials(cursor, slot);
    case 'argument':
      return [...offerKeywords(slot.keywords), ...(await offerArguments(cursor, slot))];
    case 'value':
      return offerValues(cursor, slot);
  }
}

function offerKeywords(keywords: readonly string[]): Offer[] {
  return keywords.map((label) => ({ label, kind: 'keyword' }));
}

async function offerValues(cursor: Cursor, slot: Slot & { wants: 'value' }): Promise<Offer[]> {
  const { comparedWith, scope, quote } = slot;
  return [
    ...(cursor.isOnPartialName ? await offerPartials(cursor, slot) : []),
    ...(comparedWith ? await offerChoices(cursor, comparedWith, quote) : []),
    ...(await membersOf(cursor, scope)).map((one) =>
      toOffer(one, 'variable', writeStart(one.name, quote, cursor.allowsDollar)),
    ),
    ...offerKeywords(LITERALS),
  ];
}

async function offerMembers(
  cursor: Cursor,
  { of, form, quote }: Slot & { wants: 'member' },
): Promise<Offer[]> {
  const write = WRITERS[form];
  return (await membersOf(cursor, of))
    .filter(({ name }) => form !== 'name' || !name.includes('.'))
    .map((member) => toOffer(member, 'property', write(member.name, quote, cursor.allowsDollar)));
}

async function membersOf(cursor: Cursor, subject: Subject): Promise<Member[]> {
  const { kind, moreVariables = [] } = cursor.source;
  const special = specialMembers(subject.expression, kind);
  if (special) return special;
  const { members } = await cursor.inspect(subject);
  if (subject.expression !== undefined) return members;
  const more = moreVariables.filter(({ name }) => !members.some((one) => one.name === name));
  return [...specialVariables(members, kind), ...more];
}

async function offerChoices(cursor: Cursor, of: Subject, quote: string): Promise<Offer[]> {
  return (await cursor.inspect(of)).value.choices.map((choice) => ({
    label: String(choice),
    kind: 'value',
    text: typeof choice === 'string' ? writeString(choice, quote) : String(choice),
  }));
}

function toOffer({ name, type, about, origin }: Member, kind: Offer['kind'], text: string): Offer {
  const note = origin === 'used' ? 'The template uses this name elsewhere.' : undefined;
  return { label: name, kind, text, detail: type, about: about ?? note };
}
