import { syntaxOf } from '@liquid-pipette/workspace/editor';
import { tokenize, type Token } from '@liquid-pipette/workspace/tokens';
import {
  SemanticTokensBuilder,
  type SemanticTokens,
  type SemanticTokensLegend,
} from 'vscode-languageserver';
import type { Opened } from '../session/Session.js';

/** Only the protocol's own types, which every colour scheme knows. */
const TYPES: Record<Token['type'], string> = {
  delimiter: 'macro',
  tag: 'keyword',
  keyword: 'keyword',
  variable: 'variable',
  property: 'property',
  filter: 'function',
  argument: 'parameter',
  string: 'string',
  number: 'number',
  literal: 'enumMember',
  operator: 'operator',
  punctuation: 'operator',
  comment: 'comment',
  placeholder: 'typeParameter',
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: [],
};

export async function semanticTokens({ snapshot, file }: Opened): Promise<SemanticTokens> {
  const builder = new SemanticTokensBuilder();
  const tokens = file.template ? tokenize(snapshot.text, syntaxOf(file.template)) : [];
  for (const { type, start, end } of tokens) {
    // Few clients take a token that spans lines.
    for (const part of snapshot.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = snapshot.positionAt(start + part.index);
      builder.push(line, character, part[0].length, LEGEND.tokenTypes.indexOf(TYPES[type]), 0);
    }
  }
  return { data: builder.build().data };
}
