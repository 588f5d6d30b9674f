import type { Liquid } from 'liquidjs';
import { anyOf, escapeRegExp, matchAt } from '../../patterns.js';
import type { TemplateFile, Typo } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

const STRING = String.raw`'[^'\n]*'|"[^"\n]*"`;
/** `%}`, `% }`, `#}`, `} }`, `}}`, `}%` and the like. */
const CLOSER = String.raw`[%#] *\}\}?|\} \}|\}[}%#]?`;
/** A `%` or `#` that has lost its brace, at the end of a line or before other markup. */
const HALF_CLOSER = String.raw`[%#](?=$|[\r\n<"]|\s*\{)`;
/** Strings are passed over. Any other match is where the author's code stops. */
const STOP = new RegExp(String.raw`${STRING}|\{|${CLOSER}|${HALF_CLOSER}`, 'g');
/** Where an unclosed tag most likely ends: with its line, or before an XML tag. */
const LIKELY_END = /(?<=\S {0,9})\r?\n|<[/a-zA-Z]/;
/** These tags ignore whatever follows their arguments, so they parse without their closer. */
const SKIPS_THE_REST = /^(?:end\w+|else|when|render|include|capture|for|break|continue)$/;

const STARTS_AS_TAG =
  /^-?\s*(?:(?:if|elsif|unless|case|when|for|assign|capture|render|include)\s+[\w'"$]|else\b|end[a-z]+\b)/;

interface Unclosed {
  start: number;
  left: string;
  body: string;
  /** What was found in place of `right`. */
  stop: string;
  right: string;
}

/** Tags and outputs that start well and end in something else: `{{ a }`, `{% if a % }`. */
export function* badClosers(file: TemplateFile): Generator<Typo> {
  const { liquid, isBroken } = file;
  const { tagDelimiterLeft, tagDelimiterRight, outputDelimiterLeft, outputDelimiterRight } =
    liquid.options;
  const { text } = file.source;
  const opener = new RegExp(anyOf([tagDelimiterLeft, outputDelimiterLeft]), 'g');
  for (const { start, end, tag, isLine } of file.isReadable ? file.outline.statements : []) {
    if (tag === '#' || isLine || !(isBroken || SKIPS_THE_REST.test(tag))) continue;
    // One that is not closed runs on over its neighbours, which may have the same typo.
    const written = text.slice(start, end);
    if (!isBroken && !written.includes(tagDelimiterLeft, 1)) continue;
    opener.lastIndex = 0;
    for (let open = opener.exec(written); open; open = opener.exec(written)) {
      const stop = findStop(written, opener.lastIndex);
      const right = open[0] === tagDelimiterLeft ? tagDelimiterRight : outputDelimiterRight;
      if (!stop || stop[0].startsWith(right)) break;
      const body = written.slice(opener.lastIndex, stop.index);
      const unclosed = { start: start + open.index, left: open[0], body, stop: stop[0], right };
      const typo = explain(unclosed, text, liquid);
      if (typo) yield typo;
      if (!typo || !body) break;
      opener.lastIndex = stop.index;
    }
  }
}

function explain(unclosed: Unclosed, text: string, liquid: Liquid): Typo | undefined {
  const { start, left, body, stop, right } = unclosed;
  if (text.startsWith('{{%', start) && left === '{{') return braceBeforeTag(text, start);
  if (!body) return stop === '{' ? extraBrace(text, start, liquid) : undefined;
  // A comment in a `liquid` tag may hold anything.
  if (!body.trim() || body.includes('#')) return undefined;
  if (stop === '{') return noCloser(unclosed, text, liquid);

  const { tagDelimiterLeft, tagDelimiterRight } = liquid.options;
  const stopStart = start + left.length + body.length;
  const range = { start, end: stopStart + stop.length };
  if (stop === tagDelimiterRight && STARTS_AS_TAG.test(body)) {
    const repair = [edit({ start, end: start + left.length }, tagDelimiterLeft)];
    const message = `This tag starts with the braces of an output. Start it with "${tagDelimiterLeft}".`;
    return { ...mistake(range, message, repair), repair };
  }
  if (matchAt(text, range.end, new RegExp(`\\s*-?${escapeRegExp(right)}`, 'y'))) {
    const stray = { start: start + left.length + body.trimEnd().length, end: range.end };
    const repair = [edit(stray, '')];
    return {
      ...mistake(range, `This has a stray "${stop}" before its end. Remove it.`, repair),
      repair,
    };
  }
  const repair = [edit({ start: stopStart, end: range.end }, right)];
  const message = `This is not closed: it ends in "${stop}". End it with "${right}".`;
  return { ...mistake(range, message, repair), repair };
}

/** The next tag or output starts before this one has ended. Where it should end is a guess. */
function noCloser(
  { start, left, body, right }: Unclosed,
  text: string,
  { options }: Liquid,
): Typo | undefined {
  const next = start + left.length + body.length;
  const isOutput = left === options.outputDelimiterLeft;
  // Where a value is expected, an output is nested, and is judged with what holds it.
  const isSecondOutput =
    isOutput && text.startsWith(left, next) && !/[:,[|(=+]$/.test(body.trimEnd());
  if (!isSecondOutput && !text.startsWith(options.tagDelimiterLeft, next)) return undefined;
  const lineEnd = /^-?\s*liquid\b/.test(body) ? -1 : body.search(LIKELY_END);
  const end =
    start + left.length + body.slice(0, lineEnd < 0 ? undefined : lineEnd).trimEnd().length;
  const message = `This is not closed before the next one starts. End it with "${right}".`;
  const repair = [edit({ start: end, end }, ` ${right}`)];
  return { ...mistake({ start, end }, message), repair };
}

function findStop(text: string, from: number): RegExpExecArray | undefined {
  for (let stop = matchAt(text, from, STOP); stop; stop = STOP.exec(text)) {
    if (!/^['"]/.test(stop[0])) return stop;
  }
  return undefined;
}

/** `{{{ a }}}`, which is Handlebars, or else an output straight after a brace of JSON. */
function extraBrace(text: string, start: number, { options }: Liquid): Typo | undefined {
  const [written, inside = ''] =
    /^\{\{\{([^{}]+)\}\}\}?/.exec(text.slice(start, start + 500)) ?? [];
  if (!written || options.outputDelimiterLeft !== '{{') return undefined;
  const range = { start, end: start + written.length };
  const form = `{{${inside}}}`;
  const message = `An output has two braces on each side. Write ${form}. If the third is text, put a space after it.`;
  const isJson = /^\s*(?:\[|\{\s*")/.test(text);
  const isAlone = written.endsWith('}}}') && (!isJson || text[start - 1] === '"');
  const repair = [edit(range, isAlone ? form : `{ ${written.slice(1)}`)];
  return { ...mistake(range, message, isAlone ? repair : undefined), repair };
}

/** `{{% if a %}`, where the first two braces open an output. */
function braceBeforeTag(text: string, start: number): Typo {
  const [doubled] = /^\{\{%[^{}]*%\}\}/.exec(text.slice(start, start + 500)) ?? [];
  const range = { start, end: start + (doubled?.length ?? 3) };
  const repair = [edit(range, doubled?.slice(1, -1) ?? '{ {%')];
  const message =
    '"{{" starts an output, and a tag starts with "{%". If the first brace is text, put a space after it.';
  return { ...mistake(range, message), repair };
}
