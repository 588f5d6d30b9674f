import { effect } from '@preact/signals';
import { format, inputs, kind } from '../state/signals.js';
import type { Folder } from './Folder.js';

/** Stores which template is open, and what the user has set for it. */
export function keepSettings({ preferences, path }: Folder): void {
  effect(() => {
    if (path.value === undefined) return;
    const own = { kind: kind.value, format: format.value, inputs: inputs.value };
    const isDefault = !own.kind && !own.format && !Object.keys(own.inputs).length;
    preferences.settings.set(path.value, isDefault ? undefined : own);
  });
  let wasOpen = false;
  effect(() => {
    // After an example or a link took the editor, a reload comes back to that.
    if (path.value !== undefined || wasOpen) preferences.choices.set('template', path.value ?? '');
    wasOpen = path.value !== undefined;
  });
}
