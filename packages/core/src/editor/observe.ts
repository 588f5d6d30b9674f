import { Value, type Liquid, type Template } from 'liquidjs';
import type { AnalyzeOptions } from '../analysis/Analysis.js';
import { analyzeTask, type Analysed } from '../analysis/analyzeTask.js';
import { evaluate } from '../analysis/expressions/evaluate.js';
import type { Interpreter, TagHandler } from '../analysis/Interpreter.js';
import { EXACT } from '../analysis/scope/Outside.js';
import { HANDLERS } from '../analysis/tags/handlers.js';
import { itemsOf } from '../analysis/values/items.js';
import { join } from '../analysis/values/join.js';
import { NOTHING, OPAQUE, type Values } from '../analysis/values/Values.js';
import { attempt } from '../attempt.js';
import { readValueIn, readWithSyntax } from '../liquidjs/syntax.js';
import { runAsync } from '../tasks/Task.js';
import type { Question } from './inspect.js';

/** What the analysis held each time that it came to one statement. */
interface Seen {
  value: Values;
  locals: Map<string, { values: Values; isBound: boolean }>;
}

export type Observed = Seen & Pick<Analysed, 'analysis' | 'loader'>;

/** Runs the ordinary analysis, and answers the question from inside it. */
export async function observe(
  templates: readonly Template[],
  question: Question,
  options: AnalyzeOptions & { liquid: Liquid },
): Promise<Observed> {
  const { liquid } = options;
  const text = templates[0]?.token.input ?? '';
  let seen: Seen = { value: NOTHING, locals: new Map() };
  let session: Interpreter['session'] | undefined;
  const ask = asker(question, liquid);
  const watched =
    (handler: TagHandler<Template>): TagHandler<Template> =>
    (run, node) => {
      const { input, begin } = node.token;
      // The analysis starts again when partials have come.
      if (session !== run.session)
        [session, seen] = [run.session, { value: NOTHING, locals: new Map() }];
      if (begin === question.offset && input === text) ask(run, seen);
      handler(run, node);
    };
  const handlers = Object.entries(HANDLERS).map(([name, handler]) => [
    name,
    watched(handler as TagHandler<Template>),
  ]);

  const { analysis, loader } = await runAsync(
    analyzeTask(templates, options, false, Object.fromEntries(handlers)),
  );
  return { ...seen, loader, analysis };
}

function asker(
  { expression, item }: Question,
  liquid: Liquid,
): (run: Interpreter, seen: Seen) => void {
  const [value, list] = [expression, item?.of].map((code) => parseValue(code, liquid));
  return (run, seen) => {
    const { scope } = run;
    const items = list ? itemsOf(evaluate(run, list)) : OPAQUE;
    scope.withFrame(new Map(item && [[item.name, items]]), () => {
      if (value) seen.value = join(seen.value, evaluate(run, value));
      if (expression !== undefined) return;
      for (const name of new Set(scope.visibleNames())) {
        const values = join(seen.locals.get(name)?.values ?? NOTHING, run.lookUp(name));
        seen.locals.set(name, { values, isBound: !!scope.bound(name, EXACT) });
      }
    });
  };
}

/** Nothing is known of an expression that does not parse. */
function parseValue(code: string | undefined, liquid: Liquid): Value | undefined {
  if (code === undefined) return undefined;
  return attempt(() =>
    readWithSyntax(liquid, code, (text) => new Value(readValueIn(liquid, text), liquid)),
  );
}
