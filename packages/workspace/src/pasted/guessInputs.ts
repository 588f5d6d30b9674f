import type { Catalog } from '@liquid-pipette/connect-client';
import { PipetteError } from '@liquid-pipette/core';
import { loosely } from '@liquid-pipette/core/internal';
import type { Template } from '../templates/Template.js';

/**
 * An input for each name that an NTP job uses as a media item and does not declare. Its tag is the
 * catalog's of that name, or else the name itself.
 */
export async function guessInputs(
  template: Template,
  catalog: Catalog | undefined,
): Promise<Record<string, string>> {
  const declared = [
    'entity',
    'title',
    ...Object.keys(template.options.kind.analysis?.aliases ?? {}),
  ];
  const tags = catalog?.files.flatMap((file) => file.tags ?? []) ?? [];
  const names = await namesWithProperties(template).catch((error: unknown) => {
    if (error instanceof PipetteError) return namesInFindings(template);
    throw error;
  });
  const inputs = new Map<string, string>();
  for (const name of names) {
    const known = [...declared, ...inputs.keys()];
    if (!/^[A-Za-z_][\w-]*$/.test(name) || known.some((other) => isSameOrSlip(name, other)))
      continue;
    inputs.set(name, tags.find((tag) => loosely(tag) === loosely(name)) ?? name);
  }
  return Object.fromEntries(inputs);
}

/** The most used come first, so that the rarer spelling is taken for the slip. */
async function namesWithProperties(template: Template): Promise<string[]> {
  const { globals, locals } = (await template.describe()).analysis;
  const roots = globals.segments.filter((steps) => steps.length > 1).map(([root]) => root);
  const uses = (name: string): number => roots.filter((root) => root === name).length;
  return globals.names
    .filter((name) => uses(name) && !locals.names.includes(name))
    .sort((a, b) => uses(b) - uses(a));
}

/** Only the rules can read a template that does not parse. */
async function namesInFindings(template: Template): Promise<string[]> {
  const findings = await template.check().catch(() => []);
  return findings
    .filter(({ rule }) => rule === 'ntp-undeclared-input')
    .map(({ location }) => template.file.text.slice(location.start, location.end + 1))
    .flatMap((written) => /^[\w-]+(?=[.[])/.exec(written) ?? []);
}

/** A slip must stay a finding. `file1` and `file2` are two inputs, and so are `audio_l` and `audio_r`. */
function isSameOrSlip(name: string, other: string): boolean {
  const [one, two] = [loosely(name), loosely(other)];
  if (one === two) return true;
  if (one.replace(/\d/g, '') === two.replace(/\d/g, '') || one.length < 4) return false;
  const isSwap = [...one].sort().join('') === [...two].sort().join('');
  return isSwap || lacksOneLetter(one, two) || lacksOneLetter(two, one);
}

function lacksOneLetter(shorter: string, longer: string): boolean {
  if (longer.length !== shorter.length + 1) return false;
  return [...longer].some((_, at) => longer.slice(0, at) + longer.slice(at + 1) === shorter);
}
