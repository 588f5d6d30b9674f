import type { Edit, Reference, Rule, RuleContext } from '@liquid-pipette/core';
import type { ModelType } from '../model/ModelType.js';
import { own } from '../objects.js';
import { hasPropertyRead, liveReferences, stepsTakenFrom, type Knowledge } from './Knowledge.js';

const FILTERS: unknown[] = ['size', 'first', 'last'];
const LOOP_OBJECTS: unknown[] = ['forloop', 'tablerowloop'];

export const hostedDotFilter = (knowledge: Knowledge): Rule => ({
  name: 'hosted-dot-filter',
  about: 'Hosted Connect does not support ".size", ".first" or ".last" inside a tag.',
  severity: 'error',
  *check(context) {
    for (const reference of liveReferences(context.analysis)) {
      const { segments, tag, scope, text, location } = reference;
      const at = segments.findLastIndex((segment, index) => index > 0 && FILTERS.includes(segment));
      if (!tag || at < 0 || scope === 'item' || LOOP_OBJECTS.includes(segments[0])) continue;
      const name = String(segments[at]);
      if (!text.includes(`.${name}`)) continue;
      const certainty = certaintyOf(reference, segments.length - at, name, knowledge, context);
      if (!certainty) continue;

      const fix = text.endsWith('.size') ? hoistSize(reference, context) : undefined;
      const unless =
        certainty === 'likely' && name === 'size'
          ? ' If this is a File attribute, it is a real field: check with --catalog.'
          : '';
      yield {
        message: `Hosted Connect does not support ".${name}" inside a tag. Assign the value with "| ${name}" first, and use that.${unless}`,
        location,
        severity: certainty === 'likely' ? 'warning' : 'error',
        fix,
      };
    }
  },
});

/** How sure it is that the name is a filter and not a real field. */
function certaintyOf(
  { resolved, scope, location }: Reference,
  fromEnd: number,
  name: string,
  knowledge: Knowledge,
  { analysis, source }: RuleContext,
): 'sure' | 'likely' | undefined {
  const [path] = resolved.filter(({ steps }) => steps[0] === 'entity');
  if (!path)
    return scope === 'local' || analysis.locals.names.includes(String(resolved[0]?.steps[0]))
      ? 'sure'
      : undefined;
  const steps = path.steps.slice(0, -fromEnd);
  const { types } = knowledge.typing({ steps });
  const isCounted = (type: ModelType): boolean =>
    type.kind === 'object'
      ? name === 'size' && !type.open && !own(type.fields, name)
      : type.kind !== 'json' && type.kind !== 'attribute';
  const isList = stepsTakenFrom(analysis, steps).some((step) => typeof step !== 'string');
  if (types.length && (isList || types.every(isCounted))) return 'sure';
  // Nobody compares the length of a list or a text with a figure as large as a file's size.
  const isBytes = /^\s*[<>=!]+\s*\d{4,}/.test(source.text.slice(location.end, location.end + 40));
  const mayBeCounted =
    types.some(({ kind }) => kind === 'attribute') && !hasPropertyRead(analysis, steps);
  return mayBeCounted && !isBytes ? 'likely' : undefined;
}

function hoistSize(reference: Reference, context: RuleContext): Edit[] | undefined {
  const { analysis, source, textAt } = context;
  const { location, text, within, tag = '' } = reference;
  const isPlain =
    ['if', 'unless', 'case', 'assign', 'for'].includes(tag) &&
    !within.some((outer) => outer.tag === 'liquid');
  if (!isPlain || textAt(location) !== text) return undefined;

  // An `elsif` or a `when` is no statement, so the assignment goes before the tag that owns it.
  const own = analysis.tags.find(
    ({ location: at }) =>
      at.file === source.file && at.start <= location.start && location.end <= at.end,
  );
  const statement = own?.location ?? within.at(-1)?.location;
  if (!statement || /_exp\b/.test(textAt(statement))) return undefined;

  const name = context.freshName('counted');
  const value = text.slice(0, -'.size'.length);
  const open = textAt(statement).startsWith('{%-') ? '{%-' : '{%';
  // A missing value has no ".size", while "| size" gives 0. Only ">" cannot tell the two apart.
  const assignment = /^\s*>\s*\d/.test(source.text.slice(location.end, location.end + 20))
    ? `${open} assign ${name} = ${value} | size %}`
    : `${open} assign ${name} = ${value} %}{% if ${name} %}{% assign ${name} = ${name} | size %}{% endif %}`;
  return [
    { start: statement.start, end: statement.start, text: assignment },
    { start: location.start, end: location.end, text: name },
  ];
}
