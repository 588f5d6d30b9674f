import { didYouMean, type DataPath, type Problem, type Reference } from '@liquid-pipette/core';
import type { Rule, RuleContext, Step } from '@liquid-pipette/core';
import { MEDIA_ITEM, TITLE } from '../model/model.js';
import type { ModelType, ObjectType } from '../model/ModelType.js';
import { own } from '../objects.js';
import { liveReferences, type Knowledge } from './Knowledge.js';

type Fault = Omit<Problem, 'location'> & { step: Step };

export const unknownProperty = (knowledge: Knowledge): Rule => ({
  name: 'unknown-property',
  about: "A path is not in Connect's model, or a name is not in the catalog.",
  severity: 'error',
  *check(context) {
    const assigned = new Set(context.analysis.locals.names);
    for (const reference of liveReferences(context.analysis)) {
      // A name that is assigned in only one branch also resolves to a root, which means no harm.
      const paths = reference.resolved.filter(
        ({ steps: [root] }) => root === 'entity' || !assigned.has(String(root)),
      );
      const faults = paths.map((path) => modelFault(path, knowledge, context));
      // Where an alias may be several things, a property need only fit one of them.
      const found = faults.includes(undefined)
        ? paths.map((path) => catalogFault(path, knowledge))
        : faults;
      const fault = found.find((one) => one && isWrittenIn(reference, one.step));
      if (fault)
        yield { message: fault.message, severity: fault.severity, location: reference.location };
    }
  },
});

/** A fault is reported where it is written, and not again at each use of an alias. */
function isWrittenIn({ segments }: Reference, step: Step): boolean {
  return segments.some((segment) => segment === step || typeof segment === 'object');
}

function modelFault(path: DataPath, knowledge: Knowledge, context: RuleContext): Fault | undefined {
  const { types, trail } = knowledge.typing(path);
  const step = path.steps[trail.length - 1];
  if (types.length || step === undefined || typeof step === 'object') return undefined;
  const name = String(step);
  if (trail.length === 1) return rootFault(name, context);

  const from = trail.at(-1) ?? [];
  const objects = from.flatMap((type): ObjectType[] =>
    type.kind === 'attribute' ? [TITLE, MEDIA_ITEM] : type.kind === 'object' ? [type] : [],
  );
  const [object] = objects;
  if (!object)
    return {
      step,
      message: `${describe(from[0])} has no property "${name}".${from[0]?.kind === 'list' ? ' Pick an item first, as in [0].' : ''}`,
    };
  if (typeof step === 'number' && path.steps[trail.length - 2] === 'parent') {
    return {
      step,
      message: `"parent" is not a list. Repeat it for each level: ${'.parent'.repeat(Math.min(Math.max(step, 1), 5))}.`,
    };
  }
  if (
    knowledge.names('field')?.has(name) &&
    !own(MEDIA_ITEM.fields, name) &&
    !own(TITLE.fields, name)
  )
    return undefined;

  const isOpen = objects.some(({ open }) => open);
  const other =
    object.name === TITLE.name ? MEDIA_ITEM : object.name === MEDIA_ITEM.name ? TITLE : undefined;
  const isMisplaced = other && own(other.fields, name);
  const suggestion = didYouMean(
    name,
    objects.flatMap(({ fields }) => Object.keys(fields)),
  );
  const reach = other === MEDIA_ITEM ? `, as in entity.tags['Tag'].${name}` : '';
  const advice = isMisplaced ? ` It belongs to a ${other.name}${reach}.` : suggestion;
  const owner = objects.length > 1 ? 'A linked title or media item' : describe(object);
  return {
    step,
    message: `${owner} has no ${isOpen ? 'listed ' : ''}property "${name}".${advice}`,
    // The vendor's list for media items is not complete.
    severity: isOpen && (isMisplaced || !suggestion) ? 'warning' : 'error',
  };
}

function rootFault(name: string, { kind, analysis }: RuleContext): Fault | undefined {
  if (name === 'title') {
    return {
      step: name,
      message: 'The root "title" is deprecated, and Pipette does not fill it. Write "entity".',
    };
  }
  const suggestion = didYouMean(name, ['entity', ...analysis.locals.names]);
  // There, an unknown root is an input that was not declared, which has a rule of its own.
  if (
    kind.rules?.some((rule) => rule.name === 'ntp-undeclared-input') &&
    !suggestion.includes('"entity"')
  )
    return undefined;
  const advice = own(TITLE.fields, name)
    ? ` Did you mean "entity.${name}"?`
    : suggestion || ' Data starts at "entity".';
  return { step: name, message: `Nothing is named "${name}".${advice}` };
}

/** A catalog may hold only a part of an account, so a name that it lacks is only a warning. */
function catalogFault(path: DataPath, knowledge: Knowledge): Fault | undefined {
  for (const [at, [type]] of knowledge.typing(path).trail.entries()) {
    const step = path.steps[at];
    if (typeof step !== 'string' || step === 'size') continue;
    if (
      type?.kind === 'object' &&
      type.open &&
      !own(type.fields, step) &&
      type.name !== MEDIA_ITEM.name
    ) {
      const meant = Object.keys(type.fields).find((name) =>
        [step.toLowerCase(), `${step.toLowerCase()}s`].includes(name.toLowerCase()),
      );
      if (meant)
        return {
          step,
          severity: 'warning',
          message: `${describe(type)} has no listed property "${step}". Did you mean "${meant}"?`,
        };
    }
    const names = type?.kind === 'map' ? knowledge.names(type.key) : undefined;
    if (type?.kind === 'map' && names && !names.has(step)) {
      return {
        step,
        severity: 'warning',
        message: `The catalog has no ${type.key} "${step}".${didYouMean(step, names)}`,
      };
    }
  }
  return undefined;
}

function describe(type: ModelType | undefined): string {
  const name = type?.kind === 'object' ? type.name : type?.kind === 'list' ? 'list' : 'plain value';
  return `${/^[aeiou]/.test(name) ? 'An' : 'A'} ${name}`;
}
