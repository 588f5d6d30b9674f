import type { CompileOptions } from '@liquid-pipette/core';
import type { TextFile } from '../files/TextFiles.js';
import { hasFormatExtension } from './seemsTemplate.js';

/** Whether it renders as a QuickFlo step. Escaping applies to text, so with that it does not. */
export function isStep({ file, options }: { file: TextFile; options: CompileOptions }): boolean {
  const name = file.name.replace(/\.liquid$/i, '');
  const isTextFormat = hasFormatExtension(name) && !/\.json$/i.test(name);
  const isText = options.escape || isTextFormat;
  return options.kind?.name === 'quickflo' && !isText;
}
