import type { Kind } from '../kinds/Kind.js';
import { languageOf } from '../language/Language.js';
import type { VariableRows } from '../language/variables.js';
import { ownValue } from '../objects.js';
import type { Member } from './ValueDescriber.js';

// Values that LiquidJS or a dialect makes, and that are in no data.

function toMembers(rows: VariableRows): Member[] {
  return Object.entries(rows).map(([name, { type, about }]) => ({
    name,
    type,
    about,
    origin: 'built-in',
  }));
}

export function specialMembers(
  name: string | undefined,
  kind: Kind | undefined,
): Member[] | undefined {
  const members = ownValue(languageOf(kind).variables, name ?? '')?.members;
  return members && toMembers(members);
}

/** The variables that the analysis found, with words for those of loops, and the dialect's own. */
export function specialVariables(found: readonly Member[], kind: Kind | undefined): Member[] {
  const { variables } = languageOf(kind);
  const described = found.map((member) => {
    const row = ownValue(variables, member.name);
    return { ...member, type: row?.type ?? member.type, about: row?.about ?? member.about };
  });
  const isNew = ({ name }: Member): boolean =>
    !variables[name]?.isBound && !found.some((member) => member.name === name);
  return [...described, ...toMembers(variables).filter(isNew)];
}
