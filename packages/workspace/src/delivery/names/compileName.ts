import { compile, type CompileOptions } from '@liquid-pipette/core';
import type { Reader } from '../Supply.js';
import { NameFormat, type NameSettings } from './NameFormat.js';

export async function compileName(
  text: string,
  given: CompileOptions & NameSettings,
): Promise<Reader> {
  const format = new NameFormat(text, given);
  const options: CompileOptions = {
    ...given,
    kind: { ...given.kind, finish: (printed, report) => format.finish(printed, report) },
    escape: 'none',
    strict: false,
    // A blank in a file name is never meant.
    severities: { 'blank-output': 'error', 'empty-attribute': 'error' },
  };
  const compiled = await compile(text, options);
  format.learn(compiled.analysis);
  return { role: 'name', text, options, compiled };
}
