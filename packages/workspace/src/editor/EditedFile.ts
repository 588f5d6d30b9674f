import type { Finding, Location, PipetteError } from '@liquid-pipette/core';
import { attempt } from '@liquid-pipette/core/internal';
import { asMeant, scan, type Statement } from '@liquid-pipette/core/internal-syntax';
import { decode } from '@liquid-pipette/formats';
import { CONFIG_NAME } from '../config/Configs.js';
import { openPasted } from '../pasted/openPasted.js';
import { isImportFile } from '../files/isImportFile.js';
import { maxTemplateBytes } from '../files/maxTemplateBytes.js';
import { seemsTemplate } from '../templates/seemsTemplate.js';
import type { Template } from '../templates/Template.js';
import type { TemplateGroup } from '../templates/TemplateGroup.js';
import { filesOf, type TemplateSettings, type Workspace } from '../Workspace.js';
import { syntaxOf } from './syntaxOf.js';

interface EditedText {
  /** There is none before it is first saved. */
  path: string | undefined;
  text: string;
  /** The editor's language for it is Liquid, whatever its name. */
  isLiquid?: boolean;
  /** The files that may call it, such as all that are open. */
  among?: readonly string[];
}

/** An editor answers nothing else while a template runs. */
const MAX_RENDER_MS = 2000;
const OPENER = /\{[{%#]/;

/** Any file that is open in an editor. A template is worked on even while its set-up is broken. */
export class EditedFile {
  private constructor(
    /** Absent for a file that is not one, such as XML with no Liquid. */
    readonly template: Template | undefined,
    /** What is wrong with its config, schema, catalog or rules. It grows as those are used. */
    readonly faults: readonly PipetteError[],
    private readonly group: TemplateGroup,
    private readonly workspace: Workspace,
  ) {}

  static async open(workspace: Workspace, edited: EditedText): Promise<EditedFile> {
    const faults: PipetteError[] = [];
    const template = await openIfTemplate(workspace, edited, {
      readsCatalog: true,
      onSetupFault: (error) => faults.push(error),
    });
    const group = workspace.group(edited.among ?? [], { readsCatalog: true });
    if (!template)
      return new EditedFile(undefined, isConfig(edited.path) ? faults : [], group, workspace);
    const { limits } = template.options;
    const renderMs = Math.min(limits?.renderMs ?? Infinity, MAX_RENDER_MS);
    template.options.limits = { ...limits, renderMs };
    return new EditedFile(template, faults, group, workspace);
  }

  async check(): Promise<Finding[]> {
    const findings = this.template ? await this.group.check(this.template) : [];
    return this.template?.lacksConfig ? findings.filter((one) => !mayBeDeclared(one)) : findings;
  }

  /** The text with every safe fix. There is none while the set-up is broken, since the config may forbid a fix. */
  async fixed(): Promise<string | undefined> {
    const fixed = this.template && (await this.group.fix(this.template));
    return this.faults.length ? undefined : fixed?.output;
  }

  /** @param listFiles Gives the files to search, of which not all need be templates. */
  async references(
    offset: number,
    listFiles: () => Promise<readonly string[]>,
    withDeclarations: boolean,
  ): Promise<Location[]> {
    const { template, workspace } = this;
    if (!template) return [];
    const others = async (): Promise<Template[]> => this.#openOthers(await listFiles());
    const { references } = await import('./references.js');
    return references(template, offset, { workspace, others, withDeclarations });
  }

  /** The templates among these files that may lead to this one. */
  async callers(paths: readonly string[]): Promise<Template[]> {
    const names = (await this.#openOthers(paths)).map(({ file }) => file.name);
    const group = this.workspace.group(names, { onSetupFault: () => undefined });
    return this.template ? group.callersOf(this.template) : [];
  }

  async #openOthers(paths: readonly string[]): Promise<Template[]> {
    const others = paths.filter((path) => path !== this.template?.file.name);
    return (await Promise.all(others.map((path) => openSaved(this.workspace, path)))).flat();
  }
}

/** What is wrong with another file is for its own check to say. */
async function openSaved(workspace: Workspace, path: string): Promise<Template[]> {
  const isConfigured = (): Promise<boolean> => workspace.isConfigured(path).catch(() => false);
  if (!seemsTemplate(path, () => true) && !(await isConfigured())) return [];
  const file = attempt(() => filesOf(workspace).read(path, maxTemplateBytes()));
  const settings = { onSetupFault: () => undefined };
  const template = file && (await openIfTemplate(workspace, { path, text: file.text }, settings));
  return template ? [template] : [];
}

async function openIfTemplate(
  workspace: Workspace,
  { path, text, isLiquid }: EditedText,
  settings: TemplateSettings,
): Promise<Template | undefined> {
  if (path === undefined)
    return isLiquid || OPENER.test(text) ? openPasted(workspace, text, settings) : undefined;
  const file = { ...decode('', path), name: path, text };
  if (isConfig(path)) {
    // Opening anything beside a config reads it, and so tells of its problems.
    await workspace.open({ ...file, text: '' }, settings);
    return undefined;
  }
  const isNamedAsTemplate = seemsTemplate(path, () => false);
  if (isLiquid || isNamedAsTemplate) return workspace.open(file, settings);

  const isConfigured = await workspace.isConfigured(path).catch(() => false);
  if (!isConfigured && !seemsTemplate(path, () => OPENER.test(text) && !isImportFile(text)))
    return undefined;
  const template = await workspace.open(file, settings);
  if (isConfigured) return statementsOf(template).length ? template : undefined;
  return (await mayBeForAnotherTool(template)) ? undefined : template;
}

/**
 * Translation files and the settings of many tools are JSON with `{{ name }}` in their strings. An
 * editor opens them all, and a fix on save would break them.
 */
async function mayBeForAnotherTool(template: Template): Promise<boolean> {
  const { name } = template.file;
  if (!/\.json$/i.test(name) || template.options.kind.name !== 'liquid') return false;
  const isPlaceholder = ({ tag, code }: Statement): boolean => !tag && !code.includes('|');
  return statementsOf(template).every(isPlaceholder) && !(await template.shape());
}

function statementsOf(template: Template): Statement[] {
  return scan(template.file.text, syntaxOf(template), asMeant).statements;
}

/** Whether it is about a tag, a filter or an NTP input, which only a config can declare. */
function mayBeDeclared({ undeclared, rule }: Finding): boolean {
  return !!undeclared || rule === 'ntp-undeclared-input';
}

function isConfig(path = ''): boolean {
  return path.split(/[/\\]/).at(-1) === CONFIG_NAME;
}
