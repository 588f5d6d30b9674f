import { diagnose } from '@liquid-pipette/connect-client/live';
import { plural } from '@liquid-pipette/core/internal';
import { findConfig } from '../settings/openWorkspace.js';
import { connectOptions } from '../sources/connectOptions.js';
import { printable } from '../terminal/printable.js';

export async function doctor(flags: { config?: string }): Promise<void> {
  const options = connectOptions(await findConfig(flags));
  const { accepted, mismatches } = await diagnose(options);
  const lines = [
    accepted === 'token'
      ? 'Credentials: the token is accepted.'
      : `Credentials: accepted, with the body signed as ${accepted}.`,
  ];
  const changes: Record<string, unknown> = {};
  if (accepted !== 'token' && accepted !== (options.signature ?? 'object'))
    changes['signature'] = accepted;

  if (!mismatches)
    lines.push(
      'Schema: the server does not describe its fields (introspection is off), so they were not checked.',
    );
  else if (!mismatches.length)
    lines.push('Schema: the server has every field that Pipette expects.');
  else {
    lines.push(
      `Schema: the server has ${plural(mismatches.length, 'difference')} from what Pipette expects. Only templates that use these are affected.`,
    );
    lines.push(...mismatches.map(({ key, status, problem }) => `  ${key} (${status}): ${problem}`));
    const suggested = mismatches.filter(({ suggestion }) => suggestion);
    if (suggested.length)
      changes['schema'] = Object.fromEntries(
        suggested.map(({ key, suggestion }) => [key, suggestion]),
      );
    if (suggested.length < mismatches.length)
      lines.push(
        'Give the server\'s field for each of them under "connect.schema" in pipette.config.json.',
      );
  }
  if (Object.keys(changes).length) {
    lines.push(
      '',
      'Check this, put it in pipette.config.json, and run again:',
      JSON.stringify({ connect: changes }, null, 2),
    );
  }
  process.stdout.write(printable(`${lines.join('\n')}\n`));
  if (changes['signature'] || mismatches?.some(({ status }) => status === 'published'))
    process.exitCode = 2;
}
