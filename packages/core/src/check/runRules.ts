import { isInside, type Location } from '../diagnostics/Location.js';
import type { Problem, Rule, RuleContext } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import type { CodeProblem } from '../rules/code/CodeContext.js';
import type { TreeContext } from '../rules/TreeContext.js';
import type { Task } from '../tasks/Task.js';
import type { Finding } from './check.js';
import { toProblem } from './code/Mistake.js';
import { readCode, type CodeReading } from './code/readCode.js';
import { Repaired } from './code/typos/Repaired.js';

interface Outcome {
  findings: Finding[];
  /** LiquidJS cannot parse the text that they were found in. */
  isBroken: boolean;
}

/** A tag that is not closed hides the typos that it runs over, which a second round finds. */
const MAX_REPAIR_ROUNDS = 2;

type Found = Finding & Problem & Pick<CodeProblem, 'covers'>;

/** What the rules find, without the findings that follow from another. */
function runRules(rules: readonly Rule[], context: RuleContext): Finding[] {
  const findings = rules.flatMap((rule) =>
    Array.from(rule.check(context), (problem) => toFinding(problem, rule)),
  );
  const isExplained = isInsideAny(
    findings.filter((one) => one.explainsOthers).map((one) => one.location),
  );
  const isCovered = isInsideAny(findings.flatMap(({ covers }) => covers ?? []));
  const followsFromAnother = ({ location, covers }: Found): boolean =>
    isExplained(location) || (!covers && isCovered(location));
  return findings
    .filter((found) => !found.silent && (found.explainsOthers ?? !followsFromAnother(found)))
    .map(withoutCovers);
}

/** The typos, and what the rules find once they are repaired, so that each typo is one finding. */
export function* findAll(
  rules: readonly Rule[],
  context: TreeContext,
  read: (text: string) => Task<TreeContext>,
  round: number = 0,
): Task<Outcome> {
  const written = readCode(context);
  const { isBroken } = written;
  const typos = written.typos.filter(({ rule }) => rules.some(({ name }) => name === rule));
  if (!typos.length || round === MAX_REPAIR_ROUNDS)
    return { findings: runRules(rules, written.context), isBroken };
  const repaired = new Repaired(context.source, typos);
  const meant = yield* findAll(rules, yield* read(repaired.text), read, round + 1);
  const rest = meant.findings.flatMap((found) => repaired.restore(found));
  return { findings: withTypos(rules, written, { ...meant, findings: rest }), isBroken };
}

function withTypos(rules: readonly Rule[], written: CodeReading, meant: Outcome): Finding[] {
  const typos = written.typos.flatMap((typo) => {
    const rule = rules.find(({ name }) => name === typo.rule);
    return rule ? toFinding(toProblem(typo, written.context.source, true), rule) : [];
  });
  const findings = [...typos, ...meant.findings];
  const { file } = written.context.source;
  const saysBroken = findings.some(
    ({ rule, location }) => rule === 'syntax' && location.file === file,
  );
  // A guess at what was meant must not change the answer to whether the template parses.
  const agreesWithLiquidJs = written.isBroken ? saysBroken : !meant.isBroken;
  if (agreesWithLiquidJs) return findings;
  const isInTypo = isInsideAny(typos.map(({ location }) => location));
  const others = runRules(rules, written.context).filter(
    ({ rule, location }) => rule === 'syntax' || !isInTypo({ ...location, end: location.start }),
  );
  return [...typos, ...others];
}

function toFinding(problem: Problem, { name, severity }: Rule): Found {
  return { ...problem, rule: name, severity: problem.severity ?? severity };
}

function withoutCovers(found: Found): Finding {
  if (!found.covers) return found;
  const finding = { ...found };
  delete finding.covers;
  return finding;
}

function isInsideAny(ranges: readonly Location[]): (location: Location) => boolean {
  // Ranges that lie inside another are dropped. Of the rest, a binary search finds the only candidate.
  const outermost = new Map<string | undefined, Location[]>();
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const inFile = getOrCreate(outermost, range.file, () => []);
    if (range.end > (inFile.at(-1)?.end ?? -1)) inFile.push(range);
  }
  return (location) => {
    const outer = lastUpTo(
      outermost.get(location.file) ?? [],
      location.start,
      ({ start }) => start,
    );
    return !!outer && isInside(location, outer);
  };
}
