/** Hybrik's `{{name}}`. The group is the name. */
export const PLACEHOLDER = /\{\{\s*([^{}\s]+)\s*\}\}/g;

export type Json = Record<string, unknown>;

export function placeholdersIn(value: unknown): string[] {
  if (typeof value === 'string')
    return Array.from(value.matchAll(PLACEHOLDER), ([, name = '']) => name);
  return typeof value === 'object' && value ? Object.values(value).flatMap(placeholdersIn) : [];
}

/** The definition that a placeholder draws on: its own, or the one that its path starts with. */
export function definitionName(placeholder: string, isDefined: (name: string) => boolean): string {
  return isDefined(placeholder) ? placeholder : placeholder.replace(/[.[].*/, '');
}
