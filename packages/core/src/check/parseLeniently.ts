import { LiquidError, type Liquid, type Template } from 'liquidjs';
import { didYouMean } from '../diagnostics/didYouMean.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import { toDiagnostic } from '../diagnostics/toPipetteError.js';
import { parseTemplate } from '../liquidjs/syntax.js';
import { collectedErrors } from '../liquidjs/tokens.js';
import type { Edit, RuleContext } from './Rule.js';
import { scanCode, type Range } from './scanCode.js';

type Flaw = RuleContext['flaws'][number];

const MAX_ERRORS = 100;
const INNER_TAGS = 'else elsif when endif endunless endfor endcase endcapture endtablerow'.split(
  ' ',
);
/** The shortest valid form of each tag that others depend on. */
const STAND_INS: Record<string, string> = {
  if: 'if""',
  unless: 'unless""',
  elsif: 'elsif""',
  case: 'case""',
  when: 'when 0',
  for: 'for _ in""',
  tablerow: 'tablerow _ in""',
  capture: 'capture _',
};

/**
 * Parses a template that may have errors. Each is noted and then mended or blanked out, with text
 * of the same length, so that the rest is still checked and every position holds.
 */
export function parseLeniently(
  source: SourceText,
  liquid: Liquid,
): { templates: Template[]; flaws: Flaw[] } {
  const flaws: Flaw[] = [];
  let text = source.text;
  const mend = ({ start, end, text: replacement }: Edit): void => {
    text = text.slice(0, start) + replacement.padEnd(end - start) + text.slice(end);
  };
  if (/[‘’‚‛“”„‟]|\\"/.test(text)) {
    for (const range of scanCode(text, liquid.options).code.flatMap(({ misquoted }) => misquoted)) {
      const [flaw, edit] = describeQuotes(source, range);
      flaws.push(flaw);
      mend(edit);
    }
  }

  const unknown = new Set<string>();
  for (let attempt = 0; attempt < MAX_ERRORS; attempt++) {
    try {
      return { templates: parseTemplate(liquid, text, source.file), flaws };
    } catch (thrown) {
      if (!LiquidError.is(thrown)) throw thrown;
      const [error = thrown] = collectedErrors(thrown);
      const diagnostic = toDiagnostic(error, 'syntax');
      if (diagnostic.rule === 'limit') throw thrown;
      const { start = 0, end = 0 } = error.token.input === text ? (diagnostic.location ?? {}) : {};
      const missing = /^Tag "(.*)" not found/.exec(diagnostic.message)?.[1];
      const { edit, hint = '' } = repair(text, start, diagnostic.message, missing, liquid);
      const isEcho = start >= source.text.length || unknown.has(missing?.replace(/^end/, '') ?? '');
      // The end of a block whose start has been blanked out is no second error.
      if (edit && !edit.text.trim() && !missing?.startsWith('end')) unknown.add(tagAt(text, start));
      const location = source.locate(start, Math.min(Math.max(end, start + 1), source.text.length));
      if (
        (!isEcho || (missing && !missing.startsWith('end'))) &&
        !flaws.some((flaw) => flaw.location.start === start)
      ) {
        flaws.push({ rule: 'syntax', message: diagnostic.message + hint, location });
      }
      const before = text;
      if (edit) mend(edit);
      if (text === before) break;
    }
  }
  return { templates: [], flaws };
}

function tagAt(text: string, start: number): string {
  return /^\W*(\w+)/.exec(text.slice(start, start + 100))?.[1] ?? '-';
}

function describeQuotes(source: SourceText, { start, end }: Range): [Flaw, Edit] {
  const written = source.text.slice(start, end);
  const location = source.locate(start, end);
  if (written.startsWith('\\')) {
    const message = 'A quote inside a tag must not be escaped for JSON. Use single quotes here.';
    const text = written.length > 3 ? ` "${written.slice(2, -2)}"` : '';
    return [
      { rule: 'syntax', message, location },
      { start, end, text },
    ];
  }
  const content = written.slice(1, -1);
  const quotes = /['‘’‚‛]/.test(written.charAt(0)) ? ["'", '"'] : ['"', "'"];
  const quote = written.length > 1 ? quotes.find((one) => !content.includes(one)) : undefined;
  const edit = {
    start,
    end,
    text: quote ? quote + content + quote : "''".slice(0, written.length > 1 ? 2 : 0),
  };
  const message = `Liquid does not take curly quotes for quotes. ${quote ? `Write ${edit.text}.` : 'Retype them as straight ones.'}`;
  return [{ rule: 'smart-quotes', message, location, fix: quote ? [edit] : undefined }, edit];
}

function repair(
  text: string,
  at: number,
  message: string,
  missing: string | undefined,
  { options, tags }: Liquid,
): { edit?: Edit; hint?: string } {
  const { tagDelimiterLeft: left, tagDelimiterRight: right, outputDelimiterRight } = options;
  const code = scanCode(text, options).code.find(({ end }) => end > at);
  if (!code) return {};
  const { start, end, tag } = code;
  const written = text.slice(start, end);
  const closer = tag === undefined ? outputDelimiterRight : right;
  const blank = (to: number, keep = ''): Edit => {
    const spaces = text.slice(start, to).replace(/[^\r\n]/g, ' ');
    return {
      start,
      end: to,
      text: keep.length <= spaces.length ? keep + spaces.slice(keep.length) : spaces,
    };
  };

  if (/^(?:Tag|Output) ".* not closed/s.test(message) || !written.endsWith(closer)) {
    return {
      edit: blank(start + left.length),
      hint: ` End it with "${closer}", and close its quotes.`,
    };
  }
  if (/^(?:Tag|Raw) .* not closed/s.test(message) && tag !== 'liquid') {
    const endTag = `${left} end${tag ?? ''} ${right}`;
    return {
      edit: { start: text.length, end: text.length, text: endTag },
      hint: ` Add ${endTag}.`,
    };
  }
  if (missing && /^else_?if$/.test(missing)) {
    return {
      edit: { start, end, text: written.replace(missing, 'elsif'.padEnd(missing.length)) },
      hint: ' Liquid spells it "elsif".',
    };
  }
  if (missing) {
    const isInner = INNER_TAGS.includes(missing);
    const hint = isInner
      ? ' It has no opening tag here.'
      : didYouMean(missing, [...INNER_TAGS, ...Object.keys(tags)]);
    return { edit: blank(end), hint };
  }
  const hint = /^\W*else\s+if\b/.test(written)
    ? ' Liquid spells it "elsif".'
    : /&&|\|\|/.test(written)
      ? ' Liquid writes "and" and "or".'
      : '';
  const name =
    tag !== undefined && Object.hasOwn(STAND_INS, tag)
      ? STAND_INS[tag]
      : tag?.startsWith('end')
        ? tag
        : undefined;
  const standIn = name === undefined ? '' : left + name + right;
  return { edit: blank(end, written.startsWith(standIn) ? '' : standIn), hint };
}
