import type { RuleContext } from '@liquid-pipette/core';
import { callsPartial, escapeRegExp } from '@liquid-pipette/core/internal-syntax';
import { visit } from 'jsonc-parser';

export interface DefinedNames {
  names: Set<string>;
  /** Names that are made in part by an output, such as `out_{# n #}`. */
  patterns: RegExp[];
  /** Liquid may write more definitions than can be seen. */
  incomplete: boolean;
}

/** Stands for an output. Unicode reserves it, so no template has it. */
const HOLE = '\ufdd0';
/** An object in which an output stands where a whole entry does. */
const HAS_PRINTED_ENTRY = new RegExp(String.raw`^\{[^}]*?(?<=[{,]\s*)${HOLE}\s*[,}]`);
const STRING_OR_HOLE = new RegExp(String.raw`"(?:\\.|[^"\\\n])*"|${HOLE}`, 'g');

/** The keys under `definitions`, from the template's literal text and a forgiving JSON reader. */
export function definedNames({ source, literalText, analysis }: RuleContext): DefinedNames {
  const outputs = analysis.outputs.map(({ location }) => location.start);
  let json = '';
  let at = 0;
  for (const { start, end } of literalText()) {
    json += outputs.some((offset) => offset >= at && offset < start) ? HOLE : '';
    json += source.text.slice(start, end);
    at = end;
  }

  const found: DefinedNames = { names: new Set(), patterns: [], incomplete: false };
  // From each such key, because branches and captures leave the text as a whole unbalanced.
  for (const match of json.matchAll(/"definitions"\s*:\s*/g)) {
    const rest = json.slice(match.index + match[0].length);
    found.incomplete ||= !rest.startsWith('{') || HAS_PRINTED_ENTRY.test(rest);
    const readable = rest.replace(STRING_OR_HOLE, (token) => (token === HOLE ? '0' : token));
    visit(readable, {
      onObjectProperty(name, _offset, _length, _line, _column, path) {
        if (path().length) return;
        if (name.includes(HOLE)) found.patterns.push(patternOf(name));
        else found.names.add(name);
      },
    });
  }
  found.incomplete ||= analysis.tags.some(({ name }) => callsPartial(name));
  return found;
}

/** Matches whatever the outputs in a name may print. */
function patternOf(name: string): RegExp {
  const fixedParts = name.split(HOLE).map(escapeRegExp);
  return new RegExp(`^${fixedParts.join('.*')}$`);
}
