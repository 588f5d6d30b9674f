import type { Location, RenderInput } from '@liquid-pipette/core';
import {
  complete as completeIn,
  definition as definitionIn,
  hover as hoverIn,
  rename as renameIn,
  type CompleteOptions,
  type Completion,
  type Edited,
  type Hover,
  type Renamed,
} from '@liquid-pipette/core/internal-editor';
import { tokenize } from '@liquid-pipette/core/internal-syntax';
import { isCatalog } from '../files/parseData.js';
import type { Template } from '../templates/Template.js';
import { syntaxOf } from './syntaxOf.js';

const ENTITY = {
  name: 'entity',
  type: 'title',
  about: 'The title that is being delivered. Reading it makes this a Connect template.',
  origin: 'data',
} as const;

/**
 * What may be written at an offset, best first. The editor narrows the list by what has been typed.
 * @param input Its `data` says which names there are, where no schema or kind does.
 */
export async function complete(
  template: Template,
  offset: number,
  input?: RenderInput,
  options?: CompleteOptions,
): Promise<Completion[]> {
  const edited: Edited = {
    ...(await template.source()),
    partialNames: (folder, isRelative) => template.partialNames(folder, isRelative),
  };
  if (!template.isUndecided || (!edited.shape && showsPlainLiquid(template, input)))
    return completeIn(edited, offset, input, options);
  return completeIn({ ...edited, moreVariables: [ENTITY] }, offset, undefined, options);
}

/** Whether its data shows that it is not for Connect. A catalog does not, unless the template loops over its titles itself. */
function showsPlainLiquid(template: Template, input: RenderInput | undefined): boolean {
  if (!input || !('data' in input) || !Object.keys(input.data).length) return false;
  const { text } = template.file;
  const readsTitles = (): boolean =>
    tokenize(text, syntaxOf(template)).some(
      ({ type, start, end }) => type === 'variable' && text.slice(start, end) === 'titles',
    );
  return !isCatalog(input.data) || readsTitles();
}

/** What the word at an offset means. With `input`, the template is rendered to learn its values. */
export async function hover(
  template: Template,
  offset: number,
  input?: RenderInput,
): Promise<Hover | undefined> {
  return hoverIn(await template.source(), offset, input);
}

/** Where the local at an offset gets its value, or the start of the partial that is named there. */
export async function definition(template: Template, offset: number): Promise<Location[]> {
  return definitionIn(await template.source(), offset);
}

/**
 * The edits that give the local at an offset another name. It fails with a reason if the output would change.
 * @param callers Templates that may have this one as a partial.
 */
export async function rename(
  template: Template,
  offset: number,
  name: string,
  callers: readonly Template[] = [],
): Promise<Renamed> {
  const sources = await Promise.all(callers.map((one) => one.source()));
  return renameIn(await template.source(), offset, name, sources);
}
