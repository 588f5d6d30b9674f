import { definition as find } from '@liquid-pipette/workspace/editor';
import type { DefinitionParams, Location } from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';

export async function definition(
  { snapshot, file, placeOf }: Opened,
  { position }: DefinitionParams,
): Promise<Location[]> {
  if (!file.template) return [];
  return (await find(file.template, snapshot.offsetAt(position))).map(placeOf);
}
