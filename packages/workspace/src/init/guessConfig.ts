import { PipetteError, type Finding } from '@liquid-pipette/core';
import { getOrCreate, plural } from '@liquid-pipette/core/internal';
import { asMeant, otherLanguageIn, scan } from '@liquid-pipette/core/internal-syntax';
import { CONFIG_NAME, mergeLiquid } from '../config/Configs.js';
import type { Config } from '../config/configSchema.js';
import type { LiquidSettings } from '../config/liquidSchema.js';
import type { FileSystem } from '../files/FileSystem.js';
import { TextFiles } from '../files/TextFiles.js';
import { mergeFindings } from '../templates/mergeFindings.js';
import { Workspace } from '../Workspace.js';
import { seemsTemplate } from '../templates/seemsTemplate.js';
import { guessIncludes, type Scanned } from './guessIncludes.js';

export interface Guessed {
  config: Config;
  /** A sentence for each guess. */
  notes: string[];
}

const FOLDERS = {
  partials: ['_includes', 'snippets', 'partials', '_partials', 'includes'],
  layouts: ['_layouts', 'layouts', 'layout'],
};
/** Each round can reach partials and bodies that an unknown tag hid from the last. */
const MAX_ROUNDS = 5;

/** A starting config for `folder`, from its templates. */
export async function guessConfig(
  system: FileSystem,
  folder: string,
  templates: readonly string[],
): Promise<Guessed> {
  const files = new TextFiles(system);
  const liquid = mergeLiquid();
  const notes: string[] = [];

  for (const key of ['partials', 'layouts'] as const) {
    const found = FOLDERS[key].filter((name) => files.isFolder(files.path.join(folder, name)));
    if (!found.length) continue;
    liquid.options[key] = found;
    notes.push(`The ${key} are in ${found.join(', ')}.`);
  }
  const scanned = templates.flatMap((path) => scanFile(files, path) ?? []);
  const { liquidFiles, notes: ofLanguages } = sortByLanguage(scanned);
  notes.push(...ofLanguages);
  const readable = liquidFiles.map(({ path }) => path);
  const includes = guessIncludes(
    liquidFiles,
    files,
    folder,
    [liquid.options.partials ?? []].flat(),
  );
  Object.assign(liquid.options, includes?.options);
  if (includes) notes.push(includes.note);
  const globs = [...new Set(readable.map((path) => /\.\w+$/.exec(path)?.[0] ?? '.liquid'))]
    // A check of a folder finds the others with no help.
    .filter((extension) => !seemsTemplate(extension, () => true))
    .map((extension) => `*${extension}`);
  if (globs.length) notes.push(`These files are templates too: ${globs.join(', ')}.`);

  const toConfig = (): Config => ({
    version: 1,
    liquid: Object.fromEntries(
      Object.entries(liquid).filter(([, part]) => Object.keys(part).length),
    ),
    ...(globs.length > 0 && { templates: [{ files: globs }] }),
  });
  const config = files.path.join(folder, CONFIG_NAME);
  const workspace = new Workspace(system, { config });
  const doubts = new Set<string>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    workspace.setText(config, JSON.stringify(toConfig()));
    if (!declareAll(await checkAll(workspace, readable), liquid, doubts)) break;
  }

  const tags = Object.entries(liquid.tags).map(([name, type]) => `${name} (${String(type)})`);
  if (tags.length) notes.push(`The platform adds these tags: ${tags.join(', ')}.`);
  liquid.filters.sort();
  if (liquid.filters.length)
    notes.push(`The platform adds these filters: ${liquid.filters.join(', ')}.`);
  return { config: toConfig(), notes: [...notes, ...doubts] };
}

function scanFile(files: TextFiles, path: string): Scanned | undefined {
  try {
    return { path, statements: scan(files.read(path).text, {}, asMeant).statements };
  } catch (error) {
    if (error instanceof PipetteError && error.fault === 'input') return undefined;
    throw error;
  }
}

/** Nothing is guessed from a file of another language, whose tags and filters are no platform's. */
function sortByLanguage(scanned: readonly Scanned[]): { liquidFiles: Scanned[]; notes: string[] } {
  const others = new Map<string, string[]>();
  const liquidFiles = scanned.filter(({ path, statements }) => {
    const language = otherLanguageIn(statements);
    if (language) getOrCreate(others, language.name, () => []).push(path);
    return !language?.isCertain;
  });
  const notes = Array.from(others, ([language, [first, ...more]]) => {
    const subject = more.length
      ? `${first} and ${plural(more.length, 'other file')} look`
      : `${first} looks`;
    return `${subject} like ${language}, which LiquidJS does not read. Leave such files out of "pipette check --fix".`;
  });
  return { liquidFiles, notes };
}

async function checkAll(workspace: Workspace, paths: readonly string[]): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const path of paths) {
    const template = await workspace.open(path);
    // Connect and QuickFlo have fixed sets of names, so an unknown one is a mistake.
    if (template.options.kind.name === 'liquid') findings.push(await template.check());
  }
  const all = findings.flat();
  // A tag may have a body in one file, and none in another.
  const typesOf = (name: string): unknown[] =>
    all.flatMap(({ undeclared }) => (undeclared?.name === name ? undeclared.type : []));
  return mergeFindings(all).map((finding) => {
    const { undeclared } = finding;
    const types = undeclared?.kind === 'tag' ? typesOf(undeclared.name) : [];
    const isEither =
      types.includes('inline-or-block') || (types.includes('inline') && types.includes('block'));
    return undeclared && isEither
      ? { ...finding, undeclared: { ...undeclared, type: 'inline-or-block' } }
      : finding;
  });
}

/** Returns whether it declared a tag. */
function declareAll(
  findings: readonly Finding[],
  liquid: Required<LiquidSettings>,
  doubts: Set<string>,
): boolean {
  let hasNewTag = false;
  // What seems to be a tag or a filter may be in the body of one of these.
  const raw = findings.filter(({ undeclared }) => undeclared?.type === 'raw');
  for (const { undeclared, message } of raw.length ? raw : findings) {
    if (!undeclared) continue;
    const { kind, name, count, type = 'inline' } = undeclared;
    const suggestion = / Did you mean ".*?"\?/.exec(message)?.[0];
    if (suggestion && count < 3) doubts.add(`The ${kind} "${name}" was left out.${suggestion}`);
    else if (kind === 'filter') liquid.filters.push(name);
    else {
      liquid.tags[name] = type;
      hasNewTag = true;
    }
  }
  return hasNewTag;
}
