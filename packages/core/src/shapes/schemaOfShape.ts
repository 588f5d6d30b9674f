import { PipetteError } from '../diagnostics/PipetteError.js';
import type { Data } from '../objects.js';
import type { ScalarShape, Shape } from './Shape.js';
import { visibleShape } from './visibleShape.js';

const TYPES = { text: 'string', number: 'number', boolean: 'boolean', date: 'string' } as const;
const MAX_PARTS = 200_000;

/**
 * A JSON Schema of what an untrusted template sees of a shape, and of nothing else. A shape holds code,
 * so this is the form in which to send one to a browser, where `shapeOfSchema` reads it.
 */
export function schemaOfShape(shape: Shape): Data {
  const root = visibleShape(shape, false);
  const names = new Map([...sharedParts(root)].map((part, at) => [part, `shape${at + 1}`]));

  function refer(part: Shape): Data {
    const name = names.get(part);
    return name ? { $ref: `#/$defs/${name}` } : describe(part, refer);
  }

  const schema = { $schema: 'https://json-schema.org/draft/2020-12/schema', ...refer(root) };
  const shared = [...names].map(([part, name]) => [name, describe(part, refer)]);
  return shared.length ? { ...schema, $defs: Object.fromEntries(shared) } : schema;
}

/** Those that are reached in more than one way, as one of every cycle is. */
function sharedParts(root: Shape): Set<Shape> {
  const met = new Set([root]);
  const shared = new Set<Shape>();
  const note = (part: Shape): Data => {
    if (part.kind !== 'scalar' && part.kind !== 'unknown') (met.has(part) ? shared : met).add(part);
    return {};
  };
  for (const part of met) {
    if (met.size > MAX_PARTS) {
      const message = `This shape has over ${MAX_PARTS} parts, and may have no end. Give the same object wherever a type comes again.`;
      throw PipetteError.environment('usage', message);
    }
    describe(part, note);
  }
  return shared;
}

function describe(shape: Shape, refer: (part: Shape) => Data): Data {
  switch (shape.kind) {
    case 'unknown':
      return shape.shows === 'nothing' ? { type: 'null' } : {};
    case 'scalar':
      return describeScalar(shape);
    case 'union':
      return { anyOf: shape.members.map(refer) };
    case 'list': {
      const { items, tuple = [] } = shape;
      return {
        type: 'array',
        ...(tuple.length && { prefixItems: tuple.map(refer) }),
        items: refer(items),
      };
    }
    case 'object': {
      const properties = Object.entries(shape.fields).map(([name, { shape: held, about }]) => [
        name,
        { ...refer(held), ...(about && { description: about }) },
      ]);
      const additionalProperties = shape.others ? refer(shape.others) : false;
      return { type: 'object', properties: Object.fromEntries(properties), additionalProperties };
    }
  }
}

function describeScalar({ type, values }: ScalarShape): Data {
  return {
    type: TYPES[type],
    ...(type === 'date' && { format: 'date-time' }),
    ...(values && { enum: values }),
  };
}
