import { getOrCreate } from '@liquid-pipette/core/internal';
import { getNullableType, isAbstractType, isLeafType, type GraphQLCompositeType } from 'graphql';
import type { Operation } from '../operation/Operation.js';
import {
  missingArguments,
  ReadableFields,
  type ReadableField,
} from '../operation/ReadableFields.js';
import { IDS } from '../paging/usualNames.js';
import { demanded, keysSeen } from './demanded.js';
import { nodeArgument } from './nodeRoot.js';
import type { QueryPlace, Step } from './QueryPlace.js';
import { PlanFault, type FieldPlan, type ObjectPlan } from './Plan.js';
import { MISSING_ARGUMENT } from './planFaults.js';
import { withoutConflicts } from './withoutConflicts.js';

type PlanField = (step: Step) => FieldPlan;

/** One concrete type of a union or an interface, and what is asked of it alone. */
interface Member {
  readable: ReadableFields;
  fields: FieldPlan[];
  lacking: { key: string; fault: PlanFault }[];
}

/** Chooses the fields of one object, and the fragments that they stand in. */
export function planObject(
  operation: Operation,
  place: QueryPlace,
  planField: PlanField,
): ObjectPlan {
  const { type, demand, given } = place;
  const { schema } = operation;
  const readableOf = (one: GraphQLCompositeType): ReadableFields =>
    new ReadableFields(operation, one, given, !place.steps.length);
  const declared = readableOf(type);
  const possible = isAbstractType(type) ? schema.getPossibleTypes(type).map(readableOf) : [];

  const shared = demanded(declared, demand).filter((field) => isShared(field, possible));
  const common = shared.map((field) => planField({ field }));
  const members = possible.map((readable) => {
    const own = demanded(readable, demand).filter(({ key }) => !has(shared, key));
    return planMember(readable, own, planField);
  });
  const faults = faultsOf(members);

  // A later request must come back to this very item.
  if (place.isInList) {
    const hidden = (field: ReadableField): FieldPlan => ({
      ...planField({ field }),
      isHidden: true,
    });
    const id = common.some(goesOn) ? idOf(declared, common) : undefined;
    if (id && isShared(id, possible)) common.push(hidden(id));
    for (const { readable, fields } of members) {
      const all = [...common, ...fields];
      const own = all.some(goesOn) ? idOf(readable, all) : undefined;
      if (own) fields.push(hidden(own));
    }
  }

  const asked = members.filter(({ fields }) => fields.length > 0);
  const byType = withoutConflicts(
    asked.map(({ readable, fields }) => [readable.type.name, fields]),
    common,
  );
  const concrete = possible.length ? possible : [declared];
  const keys = keysSeen(concrete, demand);
  const hasUnanchoredPages = concrete.some(({ type: { name } }) =>
    [...common, ...(byType.get(name) ?? [])].some(
      ({ paging, below }) =>
        below?.hasUnanchoredPages || (isByToken(paging) && !nodeArgument(schema, name)),
    ),
  );
  const variesByType = byType.size > 0 || faults.size > 0 || !!keys;
  const needsType =
    isAbstractType(type) && (variesByType || (place.isInList && common.some(goesOn)));
  const sorted = new Map<string, FieldPlan[]>();
  const fieldsOf = (typeName: string): FieldPlan[] =>
    getOrCreate(sorted, typeName, () => {
      const { order } = concrete.find((one) => one.type.name === typeName) ?? declared;
      const fields = [...common, ...(byType.get(typeName) ?? [])];
      return fields.sort((one, other) => order.indexOf(one.key) - order.indexOf(other.key));
    });
  return {
    type,
    common,
    byType,
    fieldsOf,
    faults,
    keys,
    needsType,
    extras: [],
    hasUnanchoredPages,
  };
}

/** A field of an interface needs no fragments, unless the operation or paging treats some type otherwise. */
function isShared(field: ReadableField, possible: readonly ReadableFields[]): boolean {
  const pagingOf = ({ pager }: ReadableField): string =>
    JSON.stringify(pager && [pager.styles, pager.hasNext, pager.nextToken, pager.total]);
  return possible.every((readable) => {
    const own = readable.get(field.key);
    return !!own && own.given?.node === field.given?.node && pagingOf(own) === pagingOf(field);
  });
}

function planMember(
  readable: ReadableFields,
  own: readonly ReadableField[],
  planField: PlanField,
): Member {
  const member: Member = { readable, fields: [], lacking: [] };
  for (const field of own) {
    try {
      member.fields.push(planField({ field, on: readable.type.name }));
    } catch (fault) {
      if (!(fault instanceof PlanFault) || fault.rule !== MISSING_ARGUMENT) throw fault;
      member.lacking.push({ key: field.key, fault });
    }
  }
  return member;
}

/**
 * In a wide union, some type that the template never meets may have a field of the same name that
 * needs an argument. That is a problem only if such an object comes, or if no type can give the field.
 */
function faultsOf(members: readonly Member[]): Map<string, PlanFault> {
  const faults = new Map<string, PlanFault>();
  for (const { readable, lacking } of members) {
    for (const { key, fault } of lacking) {
      if (!members.some(({ fields }) => has(fields, key))) throw fault;
      faults.set(readable.type.name, fault);
    }
  }
  return faults;
}

/** The id to ask for, unless it is among the fields already. */
function idOf(readable: ReadableFields, fields: readonly FieldPlan[]): ReadableField | undefined {
  const isUsable = (id: ReadableField | undefined): boolean =>
    !!id &&
    id.definition.name === id.key &&
    isLeafType(getNullableType(id.definition.type)) &&
    !missingArguments(id).length;
  const id = IDS.map((name) => readable.get(name)).find(isUsable);
  return id && !has(fields, id.key) ? id : undefined;
}

function goesOn({ paging, deeper }: FieldPlan): boolean {
  return !!paging?.wanted || !!deeper;
}

/** A token fits the list of one item, where an offset fits those of its neighbours too. */
function isByToken(paging: FieldPlan['paging']): boolean {
  return !!paging?.wanted && paging.pager.styles[0].by === 'token';
}

function has(fields: readonly { key: string }[], key: string): boolean {
  return fields.some((field) => field.key === key);
}
