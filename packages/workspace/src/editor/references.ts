import { formatPath, type Location, type Reference, type Step } from '@liquid-pipette/core';
import { Cursor, findTarget } from '@liquid-pipette/core/internal-editor';
import { contentOf } from '@liquid-pipette/core/internal-syntax';
import { soughtAt, type Sought } from '../find/Sought.js';
import { TemplateIndex } from '../find/TemplateIndex.js';
import { slotAt } from '../templates/slots.js';
import type { Template } from '../templates/Template.js';
import type { Workspace } from '../Workspace.js';
import { definition } from './answers.js';

interface Scope {
  workspace: Workspace;
  /** The templates to search, apart from this one. */
  others(): Promise<Template[]>;
  /** Whether to list where a variable gets its value. */
  withDeclarations: boolean;
}

/** The places that read, or may read, the data at an offset. For a variable that is no data, its uses. */
export async function references(
  template: Template,
  offset: number,
  { workspace, others, withDeclarations }: Scope,
): Promise<Location[]> {
  const cursor = Cursor.at(await template.source(), offset);
  const { word, subject } = (cursor && findTarget(cursor)) ?? {};
  if (!word || !subject || word.type === 'filter') return [];
  const name = word.type === 'string' ? contentOf(word) : word.text;
  const index = await TemplateIndex.of(workspace, [template, ...(await others())]);
  const own = index.references.filter(({ location }) => location.file === template.file.name);
  const uses = own.filter(({ segments }) => word.type === 'variable' && segments[0] === name);
  const here = own.filter(
    ({ location, segments }) =>
      location.start <= word.end &&
      word.start <= location.end &&
      (segments.map(String).includes(name) || segments.join('.') === name),
  );

  const meant = (here.length ? here : uses).flatMap((one) => pathsOf(one, name));
  // A variable that is used in many places is searched for once.
  const soughts = [...new Map(meant.map((steps) => [formatPath(steps), steps])).values()].map(
    soughtOf,
  );
  const { reads, mayRead } = index.find(soughts);
  // An editor cannot list them apart, and a place that may read anything would be in every list.
  const places = [...reads, ...mayRead.filter(({ by }) => by !== 'unknown')];
  const found = (soughts.length ? places : uses).map(({ location }) => location);
  const isDeclared = withDeclarations && word.type === 'variable';
  const all = [...(isDeclared ? await definition(template, offset) : []), ...found];
  return [...new Map(all.map((one) => [`${one.file}:${one.start}`, one])).values()];
}

/** The data that a variable is, as far as one of its names. */
function pathsOf({ segments, resolved }: Reference, name: string): Step[][] {
  const at = segments.map(String).lastIndexOf(name);
  const after = at < 0 ? 0 : segments.length - 1 - at;
  return resolved.map(({ steps }) => steps.slice(0, steps.length - after));
}

/** An attribute or a tag is the same one on every title, and in every locale. */
function soughtOf(steps: readonly Step[]): Sought {
  const last = steps.at(-1);
  const isShared = typeof last === 'string' && slotAt(steps, steps.length - 1) !== 'field';
  return isShared ? { keys: [last], isRooted: false } : soughtAt(steps);
}
