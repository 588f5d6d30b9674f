import type { Location, ReferenceParams } from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';

export async function references(
  { snapshot, file, project, placeOf }: Opened,
  { position, context }: ReferenceParams,
): Promise<Location[]> {
  const offset = snapshot.offsetAt(position);
  const withDeclarations = context?.includeDeclaration === true;
  return (await file.references(offset, () => project.names(), withDeclarations)).map(placeOf);
}
