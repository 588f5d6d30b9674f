import { memoryFiles, openPasted, Workspace, type Template } from '@liquid-pipette/workspace';
import { decode } from '@liquid-pipette/workspace/internal';
import type { State } from './messages.js';
import { loadPhonesFor } from './phones.js';
import { catalogOf } from './previewData.js';

/** The page's state in the worker. It does not change while a handler runs. */
export class Session {
  state: State = { text: '' };
  workspace = new Workspace(memoryFiles({}));
  #template: Promise<Template> | undefined;

  update(changes: Partial<State>): void {
    if (!Object.keys(changes).length) return;
    this.state = { ...this.state, ...changes };
    if ('files' in changes) this.workspace = new Workspace(memoryFiles({}));
    this.#template = undefined;
  }

  /** The template with its kind, format, inputs and catalog. It is the same object until the state changes. */
  template(): Promise<Template> {
    return (this.#template ??= this.#open());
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
    await loadPhonesFor(template);
    return template;
  }
}
