import { isInside, type Location } from '../diagnostics/Location.js';
import type { SourceText } from '../diagnostics/SourceText.js';
import type { Document } from '../document/Document.js';
import { lastUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import type { Statement } from '../syntax/Statement.js';
import type { Finding } from './check.js';

const ACTION = 'disable-next-line|disable-line|disable|enable';
/** The groups are the action, and the list of rules. A reason may follow ` -- `. */
const DIRECTIVE = new RegExp(String.raw`#\s*pipette-(${ACTION})(?![\w-])([^]*?)(?:\s--\s[^]*)?$`);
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
  { source, own }: Document,
  rulesOff: (rule: string) => boolean,
): Finding[] {
  if (!source.text.includes('pipette-')) return [...findings];
  const { statements } = own.outline;
  const directives = statements.flatMap((one) => (one.tag === '#' ? readComment(one, source) : []));
  const tags = statements.filter(({ isLine }) => !isLine);
  const disablerOf = indexDirectives(directives, tags, source);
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

function readComment({ code, start, end }: Statement, source: SourceText): Directive[] {
  const location = source.locate(start, end);
  const [, action, list = ''] = DIRECTIVE.exec(`#${code}`) ?? [];
  if (!action) return [];
  const rules = list.match(/\w[\w-]*/g) ?? [ALL_RULES];
  return rules.map((rule) => ({ action, rule, location, used: false }));
}

/** Returns a way to find the comment that disables a finding, without a search through them all. */
function indexDirectives(
  directives: readonly Directive[],
  tags: readonly Statement[],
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
    const { start = 0, end = 0 } = lastUpTo(tags, location.start, (one) => one.start) ?? {};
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
