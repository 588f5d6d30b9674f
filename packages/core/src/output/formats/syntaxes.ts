import { csvSyntax } from './csv/syntax.js';
import type { FormatSyntax } from './Format.js';
import { htmlSyntax } from './html/syntax.js';
import { jsonSyntax } from './json/syntax.js';
import { xmlSyntax } from './xml/syntax.js';

export const SYNTAXES: readonly FormatSyntax[] = [
  xmlSyntax,
  jsonSyntax,
  csvSyntax('csv'),
  csvSyntax('tsv'),
  htmlSyntax,
];
