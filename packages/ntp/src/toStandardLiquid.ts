import { PipetteError, SourceText } from '@liquid-pipette/core';
import { callsPartial } from '@liquid-pipette/core/internal-syntax';
import {
  defaultOptions,
  LiquidError,
  Tokenizer,
  TokenKind,
  type TagToken,
  type Token,
} from 'liquidjs';
import { DELIMITERS } from './delimiters.js';

export interface StandardLiquid {
  text: string;
  /** The offset in the NTP text that an offset in `text` comes from. */
  originalOffset(offset: number): number;
}

// A brace that would start an output, or join with what follows to start one.
const OPENING_BRACE = /\{(?=\{|$)/g;
const BRACE = "{{ '{' }}";

/** Rewrites an NTP template as standard Liquid that renders the same, for any Liquid tool. */
export function toStandardLiquid(template: string, file?: string): StandardLiquid {
  let text = '';
  const runs: { from: number; original: number; copied: boolean }[] = [];
  const add = (part: string, original: number, copied = true): void => {
    runs.push({ from: text.length, original, copied });
    text += part;
  };
  const addReplacing = (begin: number, end: number, pattern: RegExp, replacement: string): void => {
    let at = begin;
    for (const match of template.slice(begin, end).matchAll(pattern)) {
      add(template.slice(at, begin + match.index), at);
      add(replacement, begin + match.index, false);
      at = begin + match.index + match[0].length;
    }
    add(template.slice(at, end), at);
  };

  let inRaw = false;
  for (const token of tokenize(template, file)) {
    const { kind, begin, end } = token;
    if (kind === TokenKind.Output) add(`{{${template.slice(begin + 2, end - 2)}}}`, begin);
    else if (kind === TokenKind.Tag) {
      const { name } = token as TagToken;
      inRaw = name === 'raw' || (inRaw && name !== 'endraw');
      add(callsPartial(name) ? withStandardName(token.getText()) : token.getText(), begin);
    } else if (inRaw) add(token.getText(), begin);
    else addReplacing(begin, end, OPENING_BRACE, BRACE);
  }
  return {
    text,
    originalOffset(offset) {
      const run = runs.findLast(({ from }) => from <= offset);
      if (!run) return 0;
      const original = run.copied ? run.original + (offset - run.from) : run.original;
      return Math.min(original, template.length);
    },
  };
}

/** The quoted name of a partial is a template too. */
function withStandardName(call: string): string {
  return call.replace(/(['"]).*?\1/, (name) => name.replace(/\{#(.*?)#\}/g, '{{$1}}'));
}

function tokenize(template: string, file: string | undefined): Token[] {
  try {
    return new Tokenizer(template).readTopLevelTokens({ ...defaultOptions, ...DELIMITERS });
  } catch (error) {
    if (!LiquidError.is(error)) throw error;
    const location = new SourceText(template, file).locate(error.token.begin);
    throw PipetteError.input(
      'syntax',
      `${error.message.replace(/, line:\d+, col:\d+$/, '')}.`,
      location,
    );
  }
}
