import { INNER_TAGS } from '../../language/tags.js';
import type { Document, RuleDefinition, TemplateFile, Typo } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

// Every repetition has a bound, so that a search of a long text takes linear time.
const STRING = String.raw`'[^'\n]{0,200}'|"[^"\n]{0,200}"`;
const NAME = String.raw`[A-Za-z_$][\w$-]{0,100}`;
const STEPS = String.raw`(?:\.[\w$-]{1,100}|\[(?:${STRING}|[\w$.]{1,100})\]){0,30}`;
const FILTERS = String.raw`(?: *\| *(?<filter>\w+)(?:${STRING}|[^{}%#'"\n]){0,200}?)?`;
/** `${`, `{{`, `{ {`, `{#`, `{`, `#`, or nothing at all before a word. */
const OUTPUT_OPEN = String.raw`\$\{|\{ ?\{|\{ ?#|\{|#|(?<![\w$.-])(?=[a-z])`;
const OUTPUT_CODE = String.raw`-? *(?<root>${NAME})(?<steps>${STEPS})${FILTERS} *-?`;
const OUTPUT_CLOSE = String.raw`\} \}|\}\}?|# ?\}|%\}`;
/** `{ %`, `%{`, `{`, `%`, or `%` after the wrong bracket. */
const TAG_OPEN = String.raw`\{ +%|%\{|\{|%|\(%|\[%|<%`;
const TAG_CODE = String.raw`-? *(?<name>[a-z]+)(?![\w:.(=-])(?:${STRING}|[^{}%'"\n]){0,300}?`;
const TAG_CLOSE = String.raw`% *\}|\}%?`;

const enclosed = (open: string, code: string, close: string): RegExp =>
  new RegExp(`(?<open>${open})(?<code>${code})(?<close>${close})`, 'g');
const OUTPUT = enclosed(OUTPUT_OPEN, OUTPUT_CODE, OUTPUT_CLOSE);
const TAG = enclosed(TAG_OPEN, TAG_CODE, TAG_CLOSE);

/** What tells code from the braces of JSON, CSS or a script. */
interface Evidence extends Pick<Document, 'liquid' | 'kind'> {
  isVariable(name: string): boolean;
  /** LiquidJS cannot parse the file. */
  isBroken: boolean;
  /** The file's text has more `}` than `{`. */
  hasSpareCloser(): boolean;
}

/** The parts of a match of `OUTPUT`. */
type OutputParts = Record<'open' | 'code' | 'close' | 'root' | 'steps', string> & {
  filter?: string;
};

export const missingBrace: RuleDefinition = {
  name: 'missing-brace',
  about: 'A tag or an output is missing a part of its braces, so it is printed as plain text.',
  severity: 'warning',
  holdsFixes: 'certain',
  typos: badOpeners,
};

/** Code in the text between tags, which has lost a part of its opening braces. */
function* badOpeners(file: TemplateFile, { liquid, kind, bindings }: Document): Generator<Typo> {
  let spareClosers: number | undefined;
  const hasSpareCloser = (): boolean => (spareClosers ??= countSpareClosers(file)) > 0;
  const isVariable = (name: string): boolean => bindings.isVariable(name);
  const evidence = { liquid, kind, isVariable, isBroken: file.isBroken, hasSpareCloser };
  for (const { start, end } of file.isReadable ? file.tree.texts : []) {
    const text = file.source.text.slice(start, end);
    if (!text.includes('}')) continue;
    yield* tagsIn(text, start, evidence);
    yield* outputsIn(text, start, evidence);
  }
}

function* tagsIn(
  text: string,
  offset: number,
  { liquid, kind, isBroken }: Evidence,
): Generator<Typo> {
  if (liquid.options.tagDelimiterLeft !== '{%' || !text.includes('%')) return;
  for (const match of text.matchAll(TAG)) {
    const { open = '', code = '', close = '', name = '' } = match.groups ?? {};
    const isKnown = !!liquid.tags[name] || INNER_TAGS.has(name);
    const hasOneGoodSide = close.startsWith('%') || (open.includes('{') && open.includes('%'));
    const isGuess = !kind.roots && !isBroken && mayBeShown(open, close);
    if (isKnown && hasOneGoodSide)
      yield { ...toTypo(match, offset, 'a tag', `{%${code}%}`), isGuess };
  }
}

function* outputsIn(text: string, offset: number, evidence: Evidence): Generator<Typo> {
  const { liquid, kind } = evidence;
  const { outputDelimiterLeft: left, outputDelimiterRight: right } = liquid.options;
  if (left !== '{{' && left !== '{#') return;
  for (const match of text.matchAll(OUTPUT)) {
    const parts = match.groups as OutputParts;
    const { open, code, close, root } = parts;
    const isTag = INNER_TAGS.has(root) || (!!liquid.tags[root] && close === '%}');
    if (isTag || isForOtherDelimiters(parts, left) || !isOutput(parts, evidence)) continue;
    const typo = toTypo(match, offset, 'an output', left + (open ? '' : ' ') + code + right);
    // With single braces on both sides, it may be a placeholder that is meant for another program.
    const isSingle = close === '}' && !kind.roots?.includes(root);
    yield { ...typo, isText: true, isGuess: isSingle || (!kind.roots && mayBeShown(open, close)) };
  }
}

/** Pages about Liquid show its code with a space inside the braces, and ERB has a percent sign of its own. */
function mayBeShown(open: string, close: string): boolean {
  return open.includes(' ') || open === '<%' || close.includes(' ');
}

/** `{{ a }}` is text only where outputs are `{# #}`, and there it belongs to another program. */
function isForOtherDelimiters({ open, close }: OutputParts, left: string): boolean {
  return (open === '{{' && close === '}}') || (open.includes('#') && left !== '{#');
}

function isOutput(parts: OutputParts, evidence: Evidence): boolean {
  const { open, close, root, steps, filter = '' } = parts;
  const { liquid, kind, isVariable } = evidence;
  const { outputDelimiterLeft: left, outputDelimiterRight: right } = liquid.options;
  if (steps && kind.roots?.includes(root)) return open.includes('{') || close === right;
  if (!open || open === '${') return false;

  const isFiltered = !!liquid.filters[filter];
  const hasOneGoodSide = close.replace(' ', '') === right || open.replace(' ', '') === left;
  if (!hasOneGoodSide) return isFiltered && open === '{' && left === '{{';
  if (isFiltered || left !== '{{' || (steps && isVariable(root))) return true;
  // In scripts and styles, braces are in pairs.
  if (open === '{ {') return close !== '}' && (!!steps || isVariable(root) || close === right);
  return evidence.hasSpareCloser();
}

function toTypo(match: RegExpExecArray, offset: number, what: string, form: string): Typo {
  const start = offset + match.index;
  const range = { start, end: start + match[0].length };
  const repair = [edit(range, form)];
  const message = `This is printed as plain text, because its braces are wrong for ${what}. Write ${form}.`;
  return { ...mistake(range, message, repair), repair };
}

function countSpareClosers({ source, tree }: TemplateFile): number {
  let count = 0;
  for (const { start, end } of tree.texts) {
    for (let at = start; at < end; at++) {
      if (source.text[at] === '}') count++;
      else if (source.text[at] === '{') count--;
    }
  }
  return count;
}
