import type { Finding } from '@liquid-pipette/core';
import type { Checked } from '../worker/editorHandlers.js';
import { query } from '../worker/query.js';

export const checked = query('check');

export function isInTemplate({ location }: Finding, { file }: Checked): boolean {
  return (location.file ?? file) === file;
}

/** Some messages name a flag of the command, where the page has a control. */
export function messageOf({ message }: { message: string }): string {
  return message
    .replace(
      /Declare it with --input \S+, or in the config\./,
      'Add it under Inputs, above the template.',
    )
    .replace('check with --catalog', 'drop your catalog on the page')
    .replace(
      'Load its code with --plugin FILE.',
      'The playground runs no plugin, so use "pipette render --plugin FILE" for the output.',
    );
}
