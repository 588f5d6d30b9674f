import type { Finding } from '@liquid-pipette/core';
import { decode } from '@liquid-pipette/formats';
import {
  memoryFiles,
  openPasted,
  Workspace,
  type Template,
  type TemplateGroup,
  type TemplateSettings,
} from '@liquid-pipette/workspace';
import { guessInputs } from '@liquid-pipette/workspace/internal';
import { exactText } from '../state/exactText.js';
import { loadEntitiesFor } from './entities.js';
import type { State } from './messages.js';
import { loadPhonesFor } from './phones.js';
import { catalogOf } from './previewData.js';

/** Each is fetched from the command, one at a time. */
const MAX_CALLERS = 500;

/** The page's state in the worker. It does not change while a handler runs. */
export class Session {
  state: State = { text: '' };
  workspace = new Workspace(memoryFiles({}));
  /** What to say of each partial whose encoding was guessed. */
  guesses: ReadonlyMap<string, string> = new Map();
  #template: Promise<Template> | undefined;
  #findings: Promise<Finding[]> | undefined;

  update(changes: Partial<State>): void {
    if (!Object.keys(changes).length) return;
    this.state = { ...this.state, ...changes };
    if ('files' in changes) {
      this.workspace = new Workspace(memoryFiles({}));
      this.guesses = new Map();
    }
    this.#template = undefined;
    this.#findings = undefined;
  }

  /** The template with its kind, format, inputs and catalog. It is the same object until the state changes. */
  template(): Promise<Template> {
    return (this.#template ??= this.#open());
  }

  /** The list of findings and the preview both need these, and a check is the larger part of a keystroke. */
  findings(): Promise<Finding[]> {
    return (this.#findings ??= this.template().then(async (one) =>
      (await this.group()).check(one),
    ));
  }

  /** The editor has only line feeds. This one has the line endings of the template's file. */
  exact(): Session {
    const text = exactText(this.state);
    if (text === this.state.text) return this;
    const session = new Session();
    session.update({ ...this.state, text });
    return session;
  }

  /** The templates that may call the open one. */
  async group(): Promise<TemplateGroup> {
    const { files, fileName, data } = this.state;
    const { templates = [] } = files ?? {};
    const paths = templates.length > MAX_CALLERS ? [] : templates.filter((one) => one !== fileName);
    return this.workspace.group(paths, { catalog: await catalogOf(data) });
  }

  async #open(): Promise<Template> {
    const { text, fileName, source, kind, format, inputs, data, files } = this.state;
    if (files) {
      const { folderWorkspace } = await import('../folder/folderWorkspace.js');
      const opened = folderWorkspace(files, fileName ?? 'template.liquid', text);
      this.workspace = opened.workspace;
      this.guesses = opened.guesses;
    }
    const settings = { kind, inputs, catalog: await catalogOf(data) };
    const name = fileName ?? source?.name;
    const template =
      name === undefined
        ? await openPasted(this.workspace, text, { ...settings, format })
        : await this.#openNamed(name, settings);
    await Promise.all([loadPhonesFor(template), loadEntitiesFor(text, !!files)]);
    return template;
  }

  /** As in the command, the name decides what the user has not chosen. */
  async #openNamed(name: string, settings: TemplateSettings): Promise<Template> {
    const { text, format, files } = this.state;
    const file = { ...decode('', name), name, text };
    const escape = format === 'text' ? 'none' : format;
    const template = await this.workspace.open(file, { ...settings, escape });
    if (files || template.options.kind.name !== 'ntp') return template;
    // A dropped job has no config to declare its inputs.
    const inputs = { ...(await guessInputs(template, settings.catalog)), ...settings.inputs };
    return this.workspace.open(file, { ...settings, inputs });
  }
}
