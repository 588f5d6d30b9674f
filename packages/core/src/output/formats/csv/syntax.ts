import type { Landing } from '../../../analysis/FormatName.js';
import { escapeRegExp } from '../../../patterns.js';
import type { FormatSyntax, Grammar } from '../Format.js';
import { findDelimiter } from './delimiter.js';

function grammarOf(delimiter: string): Grammar {
  const separator = `[${escapeRegExp(delimiter)}\\r\\n]`;
  const exits: Partial<Record<Landing, RegExp>> = {
    'cell-start': /[^\ufeff]/g,
    'quoted-cell': /"+/g,
  };
  const inCell = new RegExp(separator, 'g');
  return {
    start: 'cell-start',
    exits: (from) => exits[from] ?? inCell,
    next(from, exit) {
      if (from === 'quoted-cell') return exit.length % 2 ? 'cell' : from;
      if (exit === '"') return 'quoted-cell';
      return [delimiter, '\r', '\n'].includes(exit) ? 'cell-start' : 'cell';
    },
  };
}

/** CSV takes its delimiter from the template, and TSV has tabs. */
export function csvSyntax(name: 'csv' | 'tsv'): FormatSyntax {
  return {
    name,
    extensions: name === 'tsv' ? 'tsv tab' : 'csv',
    grammar(written) {
      const delimiter = name === 'tsv' ? '\t' : (findDelimiter(written) ?? ',');
      return { ...grammarOf(delimiter), delimiter };
    },
  };
}
