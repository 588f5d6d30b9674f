import type { RenderInput } from '../render/compile.js';
import { formatPath } from '../selection/formatPath.js';
import type { Range } from '../syntax/Range.js';
import { Cursor } from './Cursor.js';
import type { Edited } from './Edited.js';
import { findTarget, type Target } from './findTarget.js';
import { specialMembers, specialVariables } from './madeValues.js';
import { describeName } from './offerNames.js';
import type { KnownValue, Member } from './ValueDescriber.js';

/** All of it is plain text. */
export interface Hover extends Range {
  /** A path as it is written, or how a tag or a filter is used. */
  title: string;
  /** For a filter, the type and the values are those of its result. */
  type?: string;
  about?: string;
  /** Says that the kind's platform lacks it. */
  warning?: string;
  /** The data that it stands for, where that is not the title itself. */
  paths: string[];
  /** The first few values that it has in a render, each as JSON or as `nothing`. */
  values: string[];
}

const MAX_PATHS = 5;
const MAX_CHOICES = 12;

/** What the word at an offset means. With `input`, the template is rendered to learn its values. */
export async function hover(
  edited: Edited,
  offset: number,
  input?: RenderInput,
): Promise<Hover | undefined> {
  const cursor = Cursor.at(edited, offset, input);
  const target = cursor && findTarget(cursor);
  if (!cursor || !target) return undefined;
  const { word, range, subject, moment } = target;
  const known = subject && (await cursor.inspect(subject, moment)).value;
  // Nothing else in an editor renders, so that code is loaded when it is first needed.
  const values =
    input && known
      ? await (await import('./currentValues.js')).currentValues(cursor, target, known, input)
      : [];
  const found = { start: range.start, end: range.end, type: known?.type, values };

  if (word.type === 'tag' || word.type === 'filter') {
    const { detail, about, warning } = describeName(cursor, word.type, word.text);
    const isDescribed = about ?? warning ?? values[0];
    return isDescribed
      ? { ...found, title: detail ?? word.text, about, warning, paths: [] }
      : undefined;
  }
  const title = cursor.text.slice(range.start, range.end);
  const special = specialAt(cursor, target);
  const paths = (known?.paths ?? []).slice(0, MAX_PATHS).map(formatPath);
  return {
    ...found,
    title,
    type: special?.type ?? known?.type,
    about: special?.about ?? (known && aboutValue(known)),
    paths: paths.filter((path) => paths.length > 1 || path !== title),
  };
}

function specialAt({ source: { kind } }: Cursor, { word, subject }: Target): Member | undefined {
  const [root = '', name, ...rest] = subject?.expression?.split('.') ?? [];
  const members = name
    ? specialMembers(root, kind)
    : specialVariables([{ name: root, origin: 'data' }], kind);
  return rest.length ? undefined : members?.find((member) => member.name === word.text);
}

function aboutValue({ about, choices, paths }: KnownValue): string | undefined {
  // The choices of a local are only the constants that it was given.
  if (!paths.length || choices.length < 2 || choices.length > MAX_CHOICES) return about;
  const listed = `It is one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}.`;
  return about ? `${about} ${listed}` : listed;
}
