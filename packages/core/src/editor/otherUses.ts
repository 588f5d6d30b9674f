// What depends on a local's name, and would not follow a rename.
import type { Template } from 'liquidjs';
import type { Analysis, TagDeclaration } from '../analysis/Analysis.js';
import type { Location } from '../diagnostics/Location.js';
import type { Document } from '../document/Document.js';
import { partialArguments } from '../document/partialArguments.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { ownValue } from '../objects.js';
import type { Statement } from '../syntax/Statement.js';
import type { Edited } from './Edited.js';
import { refusal, type Local } from './Local.js';
import { readAlone } from './readAlone.js';

const CONTINUES = /\boffset\s*:\s*continue\b/;

export function refuseHiddenUses(local: Local, name: string, edited: Edited): void {
  const { document } = local;
  const computed = computedNames(document.analysis)
    .filter(({ file }) => file === document.source.file)
    .flatMap((location) => document.statementAt(location) ?? []);
  const declaredTags = { ...document.kind.analysis?.tags, ...edited.tags };
  const binding = document.own.statements.filter((statement) =>
    namesMadeBy(statement, document, ownValue(declaredTags, statement.tag)).some(
      (one) => one === local.name || one === name,
    ),
  );
  const [place] = [
    ...local.mentions.filter(({ isHidden }) => isHidden),
    ...[...computed, ...binding].filter((statement) => local.reaches(statement)),
    ...pairedLoops(local, name),
  ];
  if (!place) return;
  const { line } = document.source.locate(place.start);
  throw refusal(
    `Line ${line} may depend on the name "${local.name}" in a way that cannot be rewritten. Rename it by hand.`,
  );
}

/** The names that a custom tag gives values, by its declaration or by LiquidJS's hooks. */
function namesMadeBy(
  { row, words, start }: Statement,
  { own }: Document,
  declared: TagDeclaration | undefined,
): string[] {
  if (row) return [];
  const node = own.tree.nodes.get(start);
  const { binds = [], assigns = [] } = typeof declared === 'object' ? declared : {};
  return [
    // A number stands for one of its arguments.
    ...[...binds, ...assigns].flatMap((one) =>
      typeof one === 'string' ? one : words.map(({ text }) => text),
    ),
    ...(node?.blockScope?.() ?? []),
    ...Array.from(node?.localScope?.() ?? [], ({ content }) => content),
  ];
}

function computedNames({ gaps, references }: Analysis): Location[] {
  return [
    ...gaps.filter(({ reason }) => reason === 'dynamic-expression'),
    ...references.filter(({ segments }) => typeof segments[0] === 'object'),
  ].map(({ location }) => location);
}

/** `offset: continue` finds the earlier loop by its text, so two loops must stay alike or unlike. */
function pairedLoops({ document, scopes, mentions, name }: Local, newName: string): Statement[] {
  const statements = document.files.flatMap((file) => file.statements);
  const isFor = ({ tag }: Statement): boolean => tag === 'for';
  if (!statements.some((one) => isFor(one) && CONTINUES.test(one.code))) return [];
  if (!mentions.some(({ statement }) => isFor(statement))) return [];
  return [name, newName]
    .flatMap((one) => scopes.mentionsOf(one))
    .filter(({ start }) => !mentions.some((one) => one.start === start))
    .map(({ statement }) => statement)
    .filter(isFor);
}

/** An `include` and a layout see the caller's variables, and can change them. */
export async function refuseSharingWithPartials(
  local: Local,
  name: string,
  edited: Edited,
): Promise<void> {
  const { document } = local;
  for (const call of document.own.tree.calls.filter(sharesScope)) {
    const location = document.source.locate(call.token.begin);
    const statement = document.statementAt(location);
    if (!statement || !local.reaches(statement) || statement.code.trim() === 'none') continue;
    const used = await namesUsedBy(call, document, edited);
    const partial = `The partial of line ${location.line}`;
    if (!used)
      throw refusal(
        `${partial} sees this variable, and what it reads is not known. Rename it by hand.`,
      );
    const shared = [local.name, name].find((one) => used.includes(one));
    if (shared) throw refusal(`${partial} uses "${shared}" too. Rename it by hand, in both files.`);
  }
}

async function namesUsedBy(
  call: Template,
  { loader, liquid, files }: Document,
  edited: Edited,
): Promise<string[] | undefined> {
  const templates = loader.calledBy(call);
  const alone = templates && (await readAlone(templates, { ...edited, liquid }));
  if (!alone || computedNames(alone).length) return undefined;
  if (alone.gaps.some(({ reason }) => reason.endsWith('-partial'))) return undefined;
  // A layout's own loops are around the blocks that it shows.
  if (builtInName(call) === 'layout')
    return [...alone.variables.names, ...namesDefinedIn(files.slice(1))];
  const passed = partialArguments(call, liquid).map(({ name }) => name);
  return [...alone.globals.names.filter((name) => !passed.includes(name)), ...alone.locals.names];
}

export function refuseSharingWithCaller(local: Local, name: string, caller: Document): void {
  const { source, own } = local.document;
  const isAroundBlock = own.statements.some((one) => one.tag === 'block' && local.reaches(one));
  if (local.at.binder && !isAroundBlock) return;
  const isShared = caller.files
    .flatMap(({ tree }) => tree.calls.filter(sharesScope))
    .some((call) => caller.loader.calledBy(call)?.[0]?.token.file === source.file);
  const use = caller.analysis.references.find(
    ({ location, segments: [root], scope }) =>
      location.file !== source.file && scope !== 'item' && (root === local.name || root === name),
  );
  if (!isShared || !use) return;
  const { location, segments } = use;
  throw refusal(
    `${location.file} shares this template's variables, and uses "${String(segments[0])}" on line ${location.line}. Rename it by hand, in both files.`,
  );
}

export function namesDefinedIn(files: Document['files']): string[] {
  return files.flatMap(({ tree }) => tree.definitions.map(({ name }) => name));
}

function sharesScope(call: Template): boolean {
  return builtInName(call) !== 'render';
}
