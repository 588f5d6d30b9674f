import type { Finding } from '@liquid-pipette/core';
import {
  memoryFiles,
  openPasted,
  Workspace,
  type Template,
  type TemplateGroup,
} from '@liquid-pipette/workspace';
import { decode } from '@liquid-pipette/workspace/internal';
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
  #template: Promise<Template> | undefined;
  #findings: Promise<Finding[]> | undefined;

  update(changes: Partial<State>): void {
    if (!Object.keys(changes).length) return;
    this.state = { ...this.state, ...changes };
    if ('files' in changes) this.workspace = new Workspace(memoryFiles({}));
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

  /** The templates that may call the open one. */
  async group(): Promise<TemplateGroup> {
    const { files, fileName, data } = this.state;
    const { templates = [] } = files ?? {};
    const paths = templates.length > MAX_CALLERS ? [] : templates.filter((one) => one !== fileName);
    return this.workspace.group(paths, { catalog: await catalogOf(data) });
  }

  async #open(): Promise<Template> {
    const { text, fileName, kind, format, inputs, data, files } = this.state;
    if (files) {
      const { folderWorkspace } = await import('../folder/folderWorkspace.js');
      this.workspace = folderWorkspace(files, fileName ?? 'template.liquid', text);
    }
    const settings = { kind, inputs, catalog: await catalogOf(data) };
    const template =
      fileName === undefined
        ? await openPasted(this.workspace, text, { ...settings, format })
        : await this.workspace.open(
            { ...decode('', fileName), name: fileName, text },
            { ...settings, escape: format === 'text' ? 'none' : format },
          );
    await Promise.all([loadPhonesFor(template), loadEntitiesFor(text, !!files)]);
    return template;
  }
}
