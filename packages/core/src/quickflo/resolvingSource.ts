import { formatPath, PipetteError, project } from '../index.js';
import type { CompiledTemplate, DataSource, FetchContext, Selection } from '../index.js';
import { runAsync, runSync, type Task } from '../tasks/Task.js';
import { valueOf } from './compileText.js';
import { mapTemplates, type JsonPath } from './mapTemplates.js';

const MAX_LEVELS = 5;
const COMPLETE_TAG = /\{\{[^]*\}\}|\{%[^]*%\}/;

/**
 * Resolves the templates that trusted values hold, before the template that reads them runs.
 * Output is never read as a template again, so untrusted text and literal blocks stay text.
 */
export function resolvingSource(
  source: DataSource,
  trustedRoots: readonly string[],
  compile: (text: string) => CompiledTemplate,
): DataSource {
  function* fetchLevel(
    selection: Selection,
    context: FetchContext,
    chain: readonly string[],
  ): Task<object> {
    // A source may give more than it was asked for, and that must not be resolved.
    const data = project((yield source.fetch(selection, context)) as object, selection);
    for (const root of trustedRoots) {
      if (!Object.hasOwn(data, root)) continue;
      data[root] = yield* mapTemplates(data[root], [root], (text, path) =>
        resolveValue(text, path, context, chain),
      );
    }
    return data;
  }

  function* resolveValue(
    text: string,
    path: JsonPath,
    context: FetchContext,
    chain: readonly string[],
  ): Task<unknown> {
    // A password may hold "{{".
    if (!COMPLETE_TAG.test(text)) return text;
    const name = formatPath(path);
    const trail = [...chain, name];
    if (chain.includes(name)) {
      throw PipetteError.input(
        'resolution-cycle',
        `These values refer to each other in a cycle: ${trail.join(' → ')}.`,
      );
    }
    if (trail.length > MAX_LEVELS) {
      throw PipetteError.input(
        'limit',
        `Values refer to each other more than ${MAX_LEVELS} levels deep: ${trail.join(' → ')}.`,
      );
    }
    const template = withoutSecrets(name, () => compile(text));
    const data = yield* fetchLevel(
      template.selection,
      { ...context, analysis: template.analysis },
      trail,
    );
    const input = { data };
    try {
      return valueOf(yield context.sync ? template.renderSync(input) : template.render(input));
    } catch (error) {
      throw hidingText(name, error);
    }
  }

  return {
    fetch(selection, context) {
      const task = fetchLevel(selection, context, []);
      return context.sync ? runSync(task) : runAsync(task);
    },
  };
}

function withoutSecrets<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw hidingText(name, error);
  }
}

/** LiquidJS's messages quote the template, which here is a secret. */
function hidingText(name: string, error: unknown): unknown {
  if (!(error instanceof PipetteError) || error.fault !== 'input') return error;
  const { rule = 'render', location } = error.diagnostics[0] ?? {};
  const where = location ? ` at character ${location.start + 1}` : '';
  return PipetteError.input(
    rule,
    `The template in ${name} has a ${rule} error${where}. If it is plain text, put it in a literal block.`,
  );
}
