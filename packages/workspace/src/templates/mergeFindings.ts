import type { Finding } from '@liquid-pipette/core';

/**
 * The findings of many templates as one report. A partial's findings stand once, however many
 * templates use it, and an undeclared name stands once, at its first use, with its count.
 */
export function mergeFindings(findings: Iterable<Finding>): Finding[] {
  const byPlace = new Map<string, Finding>();
  for (const finding of findings) {
    const { file, start } = finding.location;
    // A syntax error has its hint in the partial's own check, but not in a check of its caller.
    const isSyntax = finding.rule === 'syntax';
    const place = JSON.stringify([file, start, finding.rule, isSyntax || finding.message]);
    const known = byPlace.get(place);
    if (!known || worth(finding) > worth(known)) byPlace.set(place, finding);
  }
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const [place, finding] of byPlace) {
    const { undeclared, severity } = finding;
    const key = undeclared ? `${severity} ${undeclared.kind} ${undeclared.name}` : place;
    const group = groups.get(key);
    if (group) group.push(finding);
    else groups.set(key, [finding]);
  }
  return [...groups.values()].map(withCount);
}

function worth({ message, fix, suggestion }: Finding): number {
  return message.length + (fix ? 2 : Number(!!suggestion));
}

function withCount(group: [Finding, ...Finding[]]): Finding {
  const [first] = group;
  const count = group.reduce((sum, { undeclared }) => sum + (undeclared?.count ?? 0), 0);
  if (!first.undeclared || count === 1) return first;
  const files = new Set(group.map(({ location }) => location.file)).size;
  const total = `It is used ${count} times${files > 1 ? `, in ${files} files` : ''}.`;
  return {
    ...first,
    message: `${first.message.replace(/ It is used \d+ times[^.]*\./, '')} ${total}`,
    undeclared: { ...first.undeclared, count },
  };
}
