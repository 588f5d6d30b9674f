import type { Analysis } from '../analysis/Analysis.js';
import { VARIABLES } from '../language/variables.js';
import { folderOf, loadPartial } from '../liquidjs/engine.js';
import { ownValue } from '../objects.js';
import { matchesAt } from '../patterns.js';
import { settingsOf } from '../render/settingsOf.js';
import { writeString } from '../selection/formatPath.js';
import { readTokens } from '../syntax/readTokens.js';
import { runAsync } from '../tasks/Task.js';
import type { Cursor } from './Cursor.js';
import type { Edited } from './Edited.js';
import type { Slot } from './findSlot.js';
import type { Offer } from './offerNames.js';
import { readAlone } from './readAlone.js';
import { writeStart } from './writePath.js';

export async function offerPartials(
  { source, statement, text }: Cursor,
  { typed, quote }: Slot,
): Promise<Offer[]> {
  const folder = folderOf(statement.tag);
  const isRelative = text.slice(typed.start, typed.end).startsWith('.');
  const listed = (await source.partialNames?.(folder, isRelative)) ?? [];
  const names = new Set([...listed, ...namesInEngine(source), ...(source.candidates ?? [])]);
  return [...names].sort().map((label) => ({
    label,
    kind: 'value',
    detail: folder === 'layouts' ? 'layout' : 'partial',
    text: quote ? writeString(label, quote) : label,
  }));
}

/** LiquidJS adds its `extname` to a name, to find it among its `templates`. */
function namesInEngine({ liquid }: Edited): string[] {
  const { templates = {}, extname = '' } = liquid?.options ?? {};
  return Object.keys(templates)
    .filter((file) => file.endsWith(extname))
    .map((file) => file.slice(0, file.length - extname.length));
}

/** The names that the called partial reads and does not assign, less those that the call gives it. */
export async function offerArguments(
  cursor: Cursor,
  { typed, replaced, takesValue }: Slot & { wants: 'argument' },
): Promise<Offer[]> {
  const { statement, source, text } = cursor;
  const settings = settingsOf(source);
  const analysis = await readCalled(cursor, settings).catch(() => undefined);
  const { jekyllInclude, keyValueSeparator } = settings.liquid.options;
  const isJekyll = jekyllInclude && statement.tag === 'include';
  const separator = isJekyll ? '=' : keyValueSeparator;
  const given = readTokens(statement).flatMap((word, at, words) => {
    const isName = words[at + 1]?.text === separator || words[at - 1]?.text === 'as';
    return isName && word.start !== typed.start ? [word.text] : [];
  });
  const read = (analysis?.globals.segments ?? []).map(([root, key]) => {
    if (isJekyll) return root === 'include' && key;
    return !ownValue(VARIABLES, String(root)) && root;
  });
  const lacksSeparator = takesValue && !matchesAt(text, replaced.end, /\s*[:=]/y);
  const ending = lacksSeparator ? separator + (separator === ':' ? ' ' : '') : '';
  return [...new Set(read)]
    .filter((name) => typeof name === 'string')
    .filter((name) => !given.includes(name) && writeStart(name, "'", false) === name)
    .map((label) => ({ label, kind: 'variable', detail: 'argument', text: label + ending }));
}

/** It fails for a partial that is missing or broken, which the findings tell of. */
async function readCalled(
  { statement, text, partialName, hasBareNames }: Cursor,
  settings: ReturnType<typeof settingsOf<Edited>>,
): Promise<Analysis | undefined> {
  const written = text.slice(partialName?.start, partialName?.end);
  const name = hasBareNames ? written : /^(['"])(.*)\1$/.exec(written)?.[2];
  if (!name) return undefined;
  const loading = loadPartial(settings.liquid, folderOf(statement.tag), name, false, settings.file);
  return readAlone(await runAsync(loading), settings);
}
