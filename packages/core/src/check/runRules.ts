import { isInside, type Location } from '../diagnostics/Location.js';
import type { Document } from '../document/Document.js';
import type { Problem, Rule, RuleContext } from '../kinds/Rule.js';
import { lastUpTo } from '../lastUpTo.js';
import { getOrCreate } from '../objects.js';
import type { Task } from '../tasks/Task.js';
import type { Finding } from './check.js';
import { Repaired } from './Repaired.js';
import { reviewOf, type RuleProblem } from './Review.js';

interface Outcome {
  findings: Finding[];
  /** LiquidJS cannot parse the text that they were found in. */
  isBroken: boolean;
}

/** A tag that is not closed hides the typos that it runs over, which a second round finds. */
const MAX_REPAIR_ROUNDS = 2;

type Found = Finding & Problem & Pick<RuleProblem, 'covers'>;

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
  document: Document,
  read: (text: string) => Task<Document>,
  round: number = 0,
): Task<Outcome> {
  const review = reviewOf(document);
  const typos = review.typos.filter(({ rule }) => rules.some(({ name }) => name === rule));
  if (!typos.length || round === MAX_REPAIR_ROUNDS)
    return { findings: runRules(rules, document), isBroken: isBroken(document) };

  const repaired = new Repaired(document.source, typos);
  const meant = yield* findAll(rules, yield* read(repaired.text), read, round + 1);
  meant.findings = meant.findings.flatMap((found) => repaired.restore(found));
  return { findings: withTypos(rules, document, meant), isBroken: isBroken(document) };
}

function isBroken({ flaws, source }: Document): boolean {
  return flaws.some(({ rule, location }) => rule === 'syntax' && location.file === source.file);
}

function withTypos(rules: readonly Rule[], written: Document, meant: Outcome): Finding[] {
  const review = reviewOf(written);
  const typos = review.typos.flatMap((typo) => {
    const rule = rules.find(({ name }) => name === typo.rule);
    return rule ? toFinding(review.toProblem(typo, written.own), rule) : [];
  });
  const findings = [...typos, ...meant.findings];
  const { file } = written.source;
  const saysBroken = findings.some(
    ({ rule, location }) => rule === 'syntax' && location.file === file,
  );
  // A guess at what was meant must not change the answer to whether the template parses.
  const agreesWithLiquidJs = isBroken(written) ? saysBroken : !meant.isBroken;
  if (agreesWithLiquidJs) return findings;
  const isInTypo = isInsideAny(typos.map(({ location }) => location));
  const others = runRules(rules, written).filter(
    ({ rule, location }) => rule === 'syntax' || !isInTypo({ ...location, end: location.start }),
  );
  return [...typos, ...others];
}

function toFinding(problem: Problem, { name, severity }: Rule): Found {
  // Spreading makes a larger object where keys are added.
  return Object.assign({}, problem, { rule: name, severity: problem.severity ?? severity });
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
