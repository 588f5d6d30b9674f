import { toValue } from 'liquidjs';
import type { Operand } from '../analysis/filters/Operand.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { liquidKind, type Kind } from '../kinds/Kind.js';
import type { CompileOptions, RenderInput } from '../render/compile.js';
import { planTemplate } from '../render/planTemplate.js';
import { Renderer } from '../render/Renderer.js';
import { formatPath, writeString } from '../selection/formatPath.js';
import { delimitersOf } from '../syntax/Dialect.js';
import { runAsync } from '../tasks/Task.js';
import type { Cursor, Subject } from './Cursor.js';
import type { Target } from './findTarget.js';
import type { KnownValue } from './ValueDescriber.js';

const WATCH = 'pipette_watch';
const MAX_VALUES = 5;
const MAX_LENGTH = 200;
const MAX_RENDER_MS = 500;
const SECRET_ROOT = /\$(?:env|connections)\b/;

/**
 * The values that a word has when the template is rendered. Where the render does not come to it,
 * as in a branch that is not taken, they are those of the data that it stands for.
 */
export async function currentValues(
  cursor: Cursor,
  { subject = {}, moment }: Target,
  { paths }: KnownValue,
  input: RenderInput,
): Promise<string[]> {
  const { expression = '' } = subject;
  const isSecret = SECRET_ROOT.test([expression, ...paths.map(([root]) => root)].join());
  if (isSecret || /^(?:for|tablerow)loop$/.test(expression)) return [];
  const inPlace = await watch(
    cursor.withOutput(watching(subject), moment).text,
    cursor.source,
    input,
  );
  const [only, other] = paths;
  if (inPlace.length || !only || other || only.some((step) => typeof step === 'object'))
    return inPlace;
  const [open, close] = delimitersOf(cursor.syntax).output;
  return watch(`${open} ${formatPath(only)} | ${WATCH} ${close}`, cursor.source, input);
}

/** An expression that prints nothing, and passes each value through the watching filter. */
function watching({ expression, item }: Subject): string {
  const watched = `${expression} | ${WATCH}`;
  if (!item) return watched;
  return `${item.of} | where_exp: '${item.name}', ${writeString(`${watched} | default: false`, "'")}`;
}

async function watch(
  template: string,
  options: CompileOptions,
  input: RenderInput,
): Promise<string[]> {
  const seen = new Set<string>();
  const note = (value: unknown): string => {
    if (seen.size < MAX_VALUES) seen.add(show(value));
    return '';
  };
  try {
    const plan = await planTemplate(template, {
      ...options,
      kind: withFilter(options.kind ?? liquidKind, note),
      filters: { ...options.filters, [WATCH]: (value: Operand) => void value.read('whole') },
      limits: { ...options.limits, renderMs: MAX_RENDER_MS },
    });
    // With no format, an editor need not load the code that escapes.
    await runAsync(new Renderer(plan, undefined).render(input, false));
  } catch (error) {
    // What was seen before the failure still holds, and the findings say what is wrong.
    if (!(error instanceof PipetteError)) throw error;
  }
  return [...seen];
}

/** The kind's checks are left out, since they could stop the render before it comes to the word. */
function withFilter(kind: Kind, filter: (value: unknown) => string): Kind {
  return {
    ...kind,
    configure(liquid) {
      kind.configure?.(liquid);
      liquid.registerFilter(WATCH, filter);
    },
    prepare: (data, analysis) => kind.prepare?.(data, analysis, () => undefined) ?? data,
    finish: undefined,
  };
}

function show(given: unknown): string {
  const value: unknown = toValue(given);
  if (value == null) return 'nothing';
  let text: string;
  try {
    text = JSON.stringify(value) ?? 'nothing';
  } catch {
    text = typeof value === 'object' ? 'an object that holds itself' : String(value);
  }
  const characters = [...text.slice(0, 2 * MAX_LENGTH + 2)];
  return characters.length > MAX_LENGTH ? `${characters.slice(0, MAX_LENGTH).join('')}…` : text;
}
