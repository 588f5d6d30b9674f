import type { Template } from 'liquidjs';
import type { RuleContext } from '../../kinds/Rule.js';
import { inheritedName } from '../../liquidjs/builtIns.js';
import type { CodeProblem } from '../../rules/code/CodeContext.js';
import type { Range } from '../../syntax/Range.js';
import { MAX_ERRORS } from '../describeFaults.js';
import { constantCondition } from './constantConditions.js';
import { dateFormats } from './dateFormats.js';
import { droppedArguments } from './droppedArguments.js';
import { expressionStrings, misplacedTests } from './expressionStrings.js';
import { findHabit } from './findHabit.js';
import { holdsOneOf } from './holdsOneOf.js';
import { invisibleInStrings } from './invisibleCharacters.js';
import { isPlain } from './isPlain.js';
import type { LooseNames } from './looseNames.js';
import { toProblem, type Mistake } from './Mistake.js';
import { outputsInStrings } from './outputsInStrings.js';
import type { CodeFile } from './readFiles.js';
import { readStatement, type Place, type Statement } from './Statement.js';

const INNER_TAGS = ['elsif', 'else', 'when'];
const BRANCHING_TAGS = ['if', 'unless', 'case', 'for'];

/** The mistakes in those statements of a file that LiquidJS accepts. */
export function findMistakes(
  file: CodeFile,
  context: RuleContext,
  names: LooseNames,
): CodeProblem[] {
  const { source } = file;
  const problems: CodeProblem[] = [];
  const hasIgnored = holdsOneOf(context.analysis.ignored, source.file);

  function report(found: Mistake, covered?: Range): void {
    const problem = toProblem(found, source, source.file === context.source.file);
    problems.push(
      covered ? { ...problem, covers: source.locate(covered.start, covered.end) } : problem,
    );
  }

  function examine(statement: Statement, node?: Template): void {
    const habit = findHabit(statement);
    const dropped = droppedArguments(statement, node);
    // A habit in the part that LiquidJS ignores does not matter until that part is read.
    const isDroppedFirst = !habit || (!!dropped && dropped.start < habit.start);
    const misread = isDroppedFirst ? dropped : habit;
    if (misread) {
      const isStray = !!dropped || hasIgnored(statement);
      report(
        isStray ? { ...misread, rule: 'stray-token', severity: undefined } : misread,
        statement,
      );
      return;
    }
    const nested = outputsInStrings(statement, names);
    const dates = dateFormats(statement);
    const constant = nested.length ? undefined : constantCondition(statement);
    if (constant) report(constant, constant);
    for (const found of [
      ...nested,
      ...dates,
      ...invisibleInStrings(statement),
      ...misplacedTests(statement),
    ]) {
      report(found, found);
    }
    if (!dates.length && !hasIgnored(statement))
      for (const found of names.mistakesIn(statement, source.file)) report(found, found);

    for (const { string, statement: inner, error } of expressionStrings(source.text, statement)) {
      const cause = error && inner && findHabit(inner);
      if (error) report({ ...(cause ?? error), rule: 'syntax', severity: undefined }, string);
      else if (inner) examine(inner);
    }
  }

  const hasLooseName = holdsOneOf(names.locationsIn(source.file), source.file);
  for (const [place, node] of acceptedPlaces(file, context)) {
    if (isPlain(source.text, place) && !hasLooseName(place)) continue;
    examine(readStatement(source.text, place, context.liquid), node);
  }
  return problems;
}

/** Leaves out what has a syntax error, what belongs to a custom tag, and what has no arguments. */
function* acceptedPlaces(
  { source, places, nodes }: CodeFile,
  { flaws }: RuleContext,
): Generator<[Place, Template | undefined]> {
  const errors = flaws.filter(
    ({ location, undeclared }) => location.file === source.file && !undeclared,
  );
  const hasError = holdsOneOf(
    errors.map(({ location }) => location),
    source.file,
  );
  // From there on, errors are only counted.
  const limit =
    errors.filter(({ rule }) => rule === 'syntax')[MAX_ERRORS]?.location.start ?? Infinity;
  let isInParsedBlock = false;
  for (const place of places) {
    if (place.end > limit) return;
    const { tag, start, args } = place;
    const node = nodes.get(start);
    if (BRANCHING_TAGS.includes(tag)) isInParsedBlock = !!node;
    else if (node) isInParsedBlock = true;
    const isStock = node
      ? !tag || !!inheritedName(node)
      : isInParsedBlock && INNER_TAGS.includes(tag);
    if (isStock && args.end - args.start > 1 && !hasError(place)) yield [place, node];
  }
}
