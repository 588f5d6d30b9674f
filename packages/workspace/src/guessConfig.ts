import { PipetteError, type Finding } from '@liquid-pipette/core';
import { CONFIG_NAME, mergeLiquid } from './config/Configs.js';
import type { Config } from './config/configSchema.js';
import type { LiquidSettings } from './config/liquidSchema.js';
import type { FileSystem } from './files/FileSystem.js';
import { TextFiles } from './files/TextFiles.js';
import { mergeFindings } from './templates/mergeFindings.js';
import { Workspace } from './Workspace.js';
import { seemsTemplate } from './templates/seemsTemplate.js';

export interface Guessed {
  config: Config;
  /** A sentence for each guess. */
  notes: string[];
}

const FOLDERS = {
  partials: ['_includes', 'snippets', 'partials', '_partials', 'includes'],
  layouts: ['_layouts', 'layouts', 'layout'],
};
/** Jekyll's `{% include card.html %}`, which LiquidJS would read as a variable. */
const BARE_INCLUDE = /\{%-?\s*include\s+[\w/-]+\.(?:html?|md|liquid|svg|s?css|js|xml)\b/;
/** Each round can reach partials and bodies that an unknown tag hid from the last. */
const MAX_ROUNDS = 4;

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
  const readable = templates.filter((path) => isText(files, path));
  const jekyllLike = readable.find((path) => BARE_INCLUDE.test(files.read(path).text));
  if (jekyllLike) {
    liquid.options.jekyllInclude = true;
    notes.push(
      `Includes are written as in Jekyll, because ${jekyllLike} names one with no quotes.`,
    );
  }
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

function isText(files: TextFiles, path: string): boolean {
  try {
    files.read(path);
    return true;
  } catch (error) {
    if (error instanceof PipetteError && error.fault === 'input') return false;
    throw error;
  }
}

async function checkAll(workspace: Workspace, paths: readonly string[]): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const path of paths) {
    const template = await workspace.open(path);
    // Connect and QuickFlo have fixed sets of names, so an unknown one is a mistake.
    if (template.options.kind.name === 'liquid') findings.push(await template.check());
  }
  return mergeFindings(findings.flat());
}

/** Returns whether it declared a tag. */
function declareAll(
  findings: readonly Finding[],
  liquid: Required<LiquidSettings>,
  doubts: Set<string>,
): boolean {
  let hasNewTag = false;
  for (const { undeclared, message } of findings) {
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
