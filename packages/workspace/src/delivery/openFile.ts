import { isConnect } from '../config/kinds.js';
import type { Template } from '../templates/Template.js';
import type { TemplateSettings, Workspace } from '../Workspace.js';
import type { DeliveryFile, Snippet } from './Delivery.js';

export interface OpenFile {
  given: DeliveryFile;
  template: Template;
  name: Snippet | Template;
}

/** The name format may show the format of the content. */
export async function openFile(
  workspace: Workspace,
  given: DeliveryFile,
  settings: TemplateSettings,
): Promise<OpenFile> {
  const openFormat = async (path: string): Promise<Template> => {
    const inferred = await workspace.open(path, settings);
    return isConnect(inferred.options.kind)
      ? workspace.open(path, { ...settings, kind: 'name' })
      : inferred;
  };
  const name = typeof given.name === 'string' ? await openFormat(given.name) : given.name;
  const outputFile = 'text' in name ? name.text : name.file.text;
  return {
    given,
    name,
    template: await workspace.open(given.template, { ...settings, outputFile }),
  };
}
