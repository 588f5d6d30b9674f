import type { FormatSyntax, Grammar } from '../Format.js';

/** A list or an object. A brace before anything else is more likely plain text. */
export const STARTS_AS_JSON = /^\s*(?:\[|\{\s*["}\r\n,])/;

const EXITS = /\\[^]|"/g;

export const grammar: Grammar = {
  start: 'value',
  exits: () => EXITS,
  next(from, exit) {
    if (exit !== '"') return from;
    return from === 'string' ? 'value' : 'string';
  },
};

export const jsonSyntax: FormatSyntax = {
  name: 'json',
  extensions: 'json jsonld geojson webmanifest',
  grammar: () => grammar,
};
