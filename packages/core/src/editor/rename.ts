import { applyEdits } from '../check/applyFixes.js';
import type { Document } from '../document/Document.js';
import { readDocument } from '../document/readDocument.js';
import type { Edit } from '../kinds/Rule.js';
import { languageOf } from '../language/Language.js';
import { ownValue } from '../objects.js';
import type { SingleShape } from '../shapes/Shape.js';
import type { Range } from '../syntax/Range.js';
import { runAsync } from '../tasks/Task.js';
import type { Edited } from './Edited.js';
import { Local, refusal } from './Local.js';
import {
  namesDefinedIn,
  refuseHiddenUses,
  refuseSharingWithCaller,
  refuseSharingWithPartials,
} from './otherUses.js';
import { writeStart } from './writePath.js';

export interface Renamed {
  edits: Edit[];
  /** Says what could not be known, and would make the output differ. */
  warning?: string;
}

/** Somewhere, LiquidJS reads each as a word of its own. */
const RESERVED = /^(?:and|or|not|contains|in|with|for|as|reversed|continue|block|include|none)$/;

/** Where the name of the local at an offset is written. It fails with a reason if there is none. */
export async function findLocal(edited: Edited, offset: number): Promise<Range> {
  const { start, end } = (await Local.at(edited, offset)).at;
  return { start, end };
}

/**
 * The edits that give the local at an offset another name. It fails with a reason if the output would change.
 * @param callers Templates that may have this one as a partial.
 */
export async function rename(
  edited: Edited,
  offset: number,
  name: string,
  callers: readonly Edited[] = [],
): Promise<Renamed> {
  const local = await Local.at(edited, offset);
  if (name === local.name) return { edits: [] };
  refuseName(local, name);
  refuseHiddenUses(local, name, edited);
  await refuseSharingWithPartials(local, name, edited);
  const calling = (await Promise.all(callers.map(read))).filter(({ files }) =>
    files.some(({ source }) => source.file === edited.file),
  );
  for (const caller of calling) refuseSharingWithCaller(local, name, caller);

  const edits = local.mentions.map(({ start, end }) => ({ start, end, text: name }));
  if (local.at.binder) return { edits };
  const after = await read({ ...edited, template: applyEdits(edited.template, edits) });
  const unassigned = after.analysis.references.find(
    ({ scope, segments, location }) =>
      scope === 'global' && segments[0] === name && location.file === edited.file,
  );
  if (!unassigned) return { edits };
  const doubt = `On line ${unassigned.location.line}, "${local.name}" may have no value yet`;
  const given = local.shadowsData
    ? local.name
    : [local.name, name].find((one) => isGiven(one, local.document, calling));
  if (given)
    throw refusal(
      `${doubt}, and then "${given}" comes from outside the template. Assign it a value first.`,
    );
  const isKnown =
    local.document.shapes.at({ steps: [] }).every(listsItsNames) && !local.document.lacksCallers;
  const warning = `${doubt}. The output has changed if the template is given "${local.name}" or "${name}".`;
  return isKnown ? { edits } : { edits, warning };
}

function listsItsNames(root: SingleShape): boolean {
  if (root.kind !== 'object') return false;
  return !root.others || (root.others.kind === 'unknown' && Object.keys(root.fields).length > 0);
}

function read(source: Edited): Promise<Document> {
  return runAsync(readDocument(source.template, source, false));
}

function refuseName(local: Local, name: string): void {
  const { document, scopes } = local;
  if (writeStart(name, "'", false) !== name || name.endsWith('-'))
    throw refusal(
      `"${name}" cannot be a name. Use letters, digits and "_", and start with a letter.`,
    );
  if (RESERVED.test(name) || ownValue(languageOf(document.kind).variables, name))
    throw refusal(`"${name}" has a meaning in Liquid. Choose another name.`);
  const taken = scopes.mentionsOf(name).find(({ statement }) => local.reaches(statement));
  if (!taken) return;
  const { line } = document.source.locate(taken.start);
  throw refusal(`Line ${line} already uses "${name}". Choose another name.`);
}

/** Whether the data, the engine or a caller is known to have a value of this name. */
function isGiven(
  name: string,
  { shapes, kind, liquid, source }: Document,
  callers: readonly Document[],
): boolean {
  const { aliases = {}, provided = [] } = kind.analysis ?? {};
  const fields = shapes
    .at({ steps: [] })
    .map((root) => (root.kind === 'object' ? root.fields : {}));
  const defined = namesDefinedIn(
    callers.flatMap(({ files }) => files).filter((one) => one.source.file !== source.file),
  );
  return (
    [...fields, aliases, liquid.options.globals].some((names) => Object.hasOwn(names, name)) ||
    [...provided, ...defined].includes(name)
  );
}
