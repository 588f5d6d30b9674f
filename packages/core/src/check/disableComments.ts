import { isInside, type Location } from '../diagnostics/Location.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { RuleContext } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import type { Finding } from './check.js';
import { scanCode, type Code } from './scanCode.js';

const ACTION = 'disable-next-line|disable-line|disable|enable';
/** A reason after ` -- `, or the `-` of whitespace control. */
const ENDING = String.raw`\s--\s[^]*|-`;
/** The groups are the action, and the list of rules. */
const DIRECTIVE = new RegExp(String.raw`#\s*pipette-(${ACTION})(?![\w-])([^]*?)(?:${ENDING})?$`);
/** A line of a `liquid` tag that is a comment. */
const COMMENT_LINE = /(?:^\W*liquid\s|\n)[ \t]*(#[^\r\n]*)/g;
const ALL_RULES = '*';

interface Directive {
  action: string;
  rule: string;
  location: Location;
  used: boolean;
}

/** Drops the findings that comments disable, and reports the comments that disable nothing. */
export function applyDisableComments(
  findings: readonly Finding[],
  { source, liquid }: RuleContext,
  rulesOff: (rule: string) => boolean,
): Finding[] {
  if (!source.text.includes('pipette-')) return [...findings];
  const { code } = scanCode(source.text, liquid.options);
  const directives = code.flatMap((one) =>
    directivesIn(one, source, liquid.options.tagDelimiterRight),
  );
  const disablerOf = indexDirectives(directives, code, source);

  const kept = findings.filter((finding) => {
    const directive = finding.location.file === source.file ? disablerOf(finding) : undefined;
    if (directive) directive.used = true;
    return !directive;
  });
  const unused = directives
    .filter(({ action, used, rule }) => action !== 'enable' && !used && !rulesOff(rule))
    .map(({ rule, location }): Finding => {
      const message = `This comment disables ${rule === ALL_RULES ? 'nothing' : `"${rule}", which reports nothing here`}. Remove it.`;
      return { rule: 'unused-disable', severity: 'warning', message, location };
    });
  return [...kept, ...unused];
}

function directivesIn({ tag, start, end }: Code, source: SourceText, closer: string): Directive[] {
  if (tag !== '#' && tag !== 'liquid') return [];
  const written = source.text.slice(start, end - closer.length);
  if (tag === '#') return readComment(written, source.locate(start, end));
  return [...written.matchAll(COMMENT_LINE)].flatMap(({ 0: line, 1: comment = '', index }) => {
    const lineEnd = start + index + line.length;
    return readComment(comment, source.locate(lineEnd - comment.length, lineEnd));
  });
}

function readComment(comment: string, location: Location): Directive[] {
  const [, action, list = ''] = DIRECTIVE.exec(comment) ?? [];
  if (!action) return [];
  const rules = list.match(/\w[\w-]*/g) ?? [ALL_RULES];
  return rules.map((rule) => ({ action, rule, location, used: false }));
}

/** Returns a way to find the comment that disables a finding, without a search through them all. */
function indexDirectives(
  directives: readonly Directive[],
  code: readonly Code[],
  source: SourceText,
): (finding: Finding) => Directive | undefined {
  const byLine = new Map<string, Directive>();
  const blocks = new Map<string, Directive[]>();
  for (const directive of directives) {
    const { action, rule, location } = directive;
    const line = action === 'disable-line' ? location.line : location.endLine + 1;
    if (action.endsWith('line')) getOrCreate(byLine, `${line} ${rule}`, () => directive);
    else getOrCreate(blocks, rule, () => []).push(directive);
  }
  const startOf = (directive: Directive | undefined): number => directive?.location.start ?? -1;

  return ({ rule, location }) => {
    const onLine = (line: number): Directive | undefined =>
      byLine.get(`${line} ${rule}`) ?? byLine.get(`${line} ${ALL_RULES}`);
    const { start = 0, end = 0 } = lastUpTo(code, location.start, (one) => one.start) ?? {};
    const tag = location.start < end ? source.locate(start, end) : location;
    // A comment inside a `liquid` tag covers one line of it, and one outside covers it all.
    const onTag = [onLine(tag.line), location.start < end ? onLine(tag.endLine) : undefined].find(
      (directive) => directive && !isInside(directive.location, tag),
    );
    const [named, general] = [rule, ALL_RULES].map((name) =>
      lastUpTo(blocks.get(name) ?? [], location.start, startOf),
    );
    const block = startOf(named) > startOf(general) ? named : general;
    return onLine(location.line) ?? onTag ?? (block?.action === 'disable' ? block : undefined);
  };
}
