import type { TextFile } from './TextFiles.js';

const SDL_NAME = /\.(?:graphqls?|gqls?|sdl)$/i;
const DATA_NAME = /\.(?:json|ya?ml)$/i;
/** YAML would have a colon after the first word. */
const SDL_DEFINITION = /^[ \t]*(?:schema\s*[{@]|type[ \t]+\w+\s*(?:[{@]|implements\b))/m;

/** Tells a GraphQL schema, as SDL or introspection JSON, from a JSON Schema. */
export function isGraphqlSchema({ name, text }: Pick<TextFile, 'name' | 'text'>): boolean {
  if (SDL_NAME.test(name)) return true;
  if (/^\s*\{/.test(text)) return /"__schema"\s*:/.test(text) && /"kind"\s*:\s*"OBJECT"/.test(text);
  return !DATA_NAME.test(name) && SDL_DEFINITION.test(text);
}
