import type { RenderInput } from '@liquid-pipette/core';
import type { Range } from '@liquid-pipette/core/internal-syntax';
import { writeString, type Member } from '@liquid-pipette/core/internal';
import type { Template } from '../templates/Template.js';
import { Cursor, type Subject } from './Cursor.js';
import { findSlot, type Slot } from './findSlot.js';
import { specialMembers, specialVariables } from './madeValues.js';
import { offerFilters, offerTags, type Offer } from './offerNames.js';
import { writeBrackets, writeStart, writeStep } from './writePath.js';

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
  /** Says that hosted Connect lacks it. */
  warning?: string;
}

const LITERALS = ['true', 'false', 'nil', 'empty', 'blank'];

/**
 * What may be written at an offset, best first. The editor narrows the list by what has been typed.
 * @param input Its `data` says which names there are, where no schema or kind does.
 */
export async function complete(
  template: Template,
  offset: number,
  input?: RenderInput,
): Promise<Completion[]> {
  const cursor = await Cursor.at(template, offset, input);
  const slot = cursor && findSlot(cursor);
  if (!cursor || !slot) return [];
  const { typed, replaced } = slot;
  return offersFor(slot, cursor).map(({ text, ...offer }) => {
    // An editor matches more surely when the dot is left alone.
    const keepsDot = text?.startsWith('.') && typed.start === replaced.start + 1;
    const edit = { ...replaced, text: text ?? offer.label };
    return {
      ...offer,
      typed,
      edit: keepsDot ? { ...edit, start: typed.start, text: offer.label } : edit,
    };
  });
}

function offersFor(slot: Slot, cursor: Cursor): Offer[] {
  const { quote } = slot;
  switch (slot.wants) {
    case 'tag':
      return offerTags(cursor);
    case 'filter':
      return offerFilters(cursor, slot.input);
    case 'keyword':
      return slot.keywords.map((label) => ({ label, kind: 'keyword' }));
    case 'choice':
      return offerChoices(cursor, slot.of, quote);
    case 'member':
      return offerMembers(cursor, slot);
    case 'value':
      return [
        ...(slot.comparedWith ? offerChoices(cursor, slot.comparedWith, quote) : []),
        ...membersOf(cursor, slot.scope).map((one) =>
          toOffer(one, 'variable', writeStart(one.name, quote, cursor.allowsDollar)),
        ),
        ...LITERALS.map((label): Offer => ({ label, kind: 'keyword' })),
      ];
  }
}

function offerMembers(cursor: Cursor, { of, form, quote }: Slot & { wants: 'member' }): Offer[] {
  const write = { step: writeStep, start: writeStart, brackets: writeBrackets, name: writeName }[
    form
  ];
  return membersOf(cursor, of)
    .filter(({ name }) => form !== 'name' || !name.includes('.'))
    .map((member) => toOffer(member, 'property', write(member.name, quote, cursor.allowsDollar)));
}

function membersOf(cursor: Cursor, subject: Subject): Member[] {
  const special = specialMembers(subject.expression, cursor.source.kind);
  if (special) return special;
  const { members } = cursor.inspect(subject);
  return subject.expression === undefined ? specialVariables(members, cursor.source.kind) : members;
}

function offerChoices(cursor: Cursor, of: Subject, quote: string): Offer[] {
  return cursor.inspect(of).value.choices.map((choice) => ({
    label: String(choice),
    kind: 'value',
    text: typeof choice === 'string' ? writeString(choice, quote) : String(choice),
  }));
}

function writeName(name: string, quote: string): string {
  return writeString(name, quote).slice(1, -1);
}

function toOffer({ name, type, about, origin }: Member, kind: Offer['kind'], text: string): Offer {
  const note = origin === 'used' ? 'The template uses this name elsewhere.' : undefined;
  return { label: name, kind, text, detail: type, about: about ?? note };
}
