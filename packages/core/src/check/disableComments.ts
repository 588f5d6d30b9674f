import type { Finding } from './check.js';
import type { RuleContext } from './Rule.js';
import { scanCode } from './scanCode.js';

const DIRECTIVE =
  /#\s*pipette-(disable-next-line|disable-line|disable|enable)(?![\w-])([^]*?)(?:\s--\s[^]*?)?-?\W{2}$/;

interface Directive {
  action: string;
  /** Absent for all rules. */
  rule: string | undefined;
  location: Finding['location'];
  used: boolean;
}

/** Drops the findings that comments disable, and reports the comments that disable nothing. */
export function applyDisableComments(
  findings: readonly Finding[],
  { source, liquid }: RuleContext,
  rulesOff: (rule: string) => boolean,
): Finding[] {
  if (!source.text.includes('pipette-')) return [...findings];
  const directives = scanCode(source.text, liquid.options).code.flatMap(({ tag, start, end }) => {
    const [, action, list = ''] =
      (tag === '#' && DIRECTIVE.exec(source.text.slice(start, end))) || [];
    if (!action) return [];
    const location = source.locate(start, end);
    return (list.match(/\w[\w-]*/g) ?? [undefined]).map((rule): Directive => ({
      action,
      rule,
      location,
      used: false,
    }));
  });

  const kept = findings.filter(({ rule, location }) => {
    if (location.file !== source.file) return true;
    const relevant = directives.filter((directive) => (directive.rule ?? rule) === rule);
    const block = relevant.findLast(
      ({ action, location: at }) => !action.endsWith('line') && at.start <= location.start,
    );
    const directive =
      relevant.find(({ action, location: at }) =>
        action === 'disable-line'
          ? at.line === location.line
          : action === 'disable-next-line' && at.endLine + 1 === location.line,
      ) ?? (block?.action === 'disable' ? block : undefined);
    if (directive) directive.used = true;
    return !directive;
  });
  const unused = directives
    .filter(({ action, used, rule }) => action !== 'enable' && !used && !(rule && rulesOff(rule)))
    .map(({ rule, location }): Finding => {
      const message = `This comment disables ${rule ? `"${rule}", which reports nothing here` : 'nothing'}. Remove it.`;
      return { rule: 'unused-disable', severity: 'warning', message, location };
    });
  return [...kept, ...unused];
}
