import { jsonOrNothing } from '@liquid-pipette/core/internal';
import { decode } from '@liquid-pipette/formats';
import type { Template } from '../templates/Template.js';
import type { TemplateSettings, Workspace } from '../Workspace.js';
import { guessFormat, looksLikeFileName, type PastedFormat } from './guessFormat.js';
import { guessInputs } from './guessInputs.js';

export interface PastedSettings extends TemplateSettings {
  /** Default: what the text looks like. */
  format?: PastedFormat;
}

/**
 * Opens a text that has no file name and no config. It gets the name that its text suggests, such as
 * `template.xml.liquid`, and an NTP job gets the inputs that it uses.
 */
export async function openPasted(
  workspace: Workspace,
  text: string,
  { format = guessFormat(text), ...settings }: PastedSettings = {},
): Promise<Template> {
  const open = (name: string, more?: TemplateSettings): Promise<Template> =>
    workspace.open({ ...decode('', name), name, text }, { ...settings, ...more });

  const template = await open(format === 'text' ? 'template.liquid' : `template.${format}.liquid`);
  const kind = template.options.kind.name;
  const looksLikeName = (): boolean =>
    kind === 'metadata' && !settings.kind && format === 'text' && looksLikeFileName(text);

  if (kind === 'name' || looksLikeName()) return open('template.name.liquid', { kind: 'name' });
  if (kind === 'quickflo' && format === 'json' && jsonOrNothing(text) !== undefined)
    return open('template.json', { kind });
  if (kind !== 'ntp') return template;
  const inputs = { ...(await guessInputs(template, settings.catalog)), ...settings.inputs };
  return open('template.ntp.json', { kind, inputs });
}
