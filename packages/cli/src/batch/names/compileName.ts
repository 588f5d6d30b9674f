import { compile } from '@liquid-pipette/core';
import type { CompiledTemplate, CompileOptions, Kind } from '@liquid-pipette/core';
import { textsRead } from '../../files/readText.js';
import { NAME_FILE, NameFormat } from './NameFormat.js';

/** @param options Its kind's `finish` gets each name that has no folder. */
export async function compileName(
  text: string,
  options: CompileOptions & { kind: Kind },
): Promise<CompiledTemplate> {
  textsRead.set(NAME_FILE, text);
  const format = new NameFormat(text, options.kind);
  const compiled = await compile(text, {
    ...options,
    file: NAME_FILE,
    kind: { ...options.kind, finish: (printed, report) => format.finish(printed, report) },
    escape: 'none',
    strict: false,
    // A blank in a file name is never meant.
    severities: { 'blank-output': 'error', 'empty-attribute': 'error' },
  });
  format.learn(compiled.analysis);
  return compiled;
}
