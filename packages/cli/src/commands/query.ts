import { printQueries } from '@liquid-pipette/connect-client/live';
import { compile } from '@liquid-pipette/core';
import { dirname } from 'node:path';
import { findConfig } from '../settings/findConfig.js';
import { loadTemplate, type TemplateFlags } from '../settings/loadTemplate.js';
import { printable } from '../terminal/printable.js';

export async function query(path: string, flags: TemplateFlags): Promise<void> {
  const { text, options } = await loadTemplate(path, { ...flags, connect: true });
  const { config } = await findConfig(flags.config, dirname(path));
  process.stdout.write(
    printable(printQueries(await compile(text, options), config.connect?.schema)),
  );
}
