import { membersOf, type SingleShape } from '../shapes/Shape.js';

const SCALAR_NAMES = { text: 'text', number: 'number', boolean: 'true or false', date: 'date' };
/** A longer list of types tells the reader nothing. */
const MAX_TYPES = 3;
const MAX_DEPTH = 2;

/** The type in an author's words, such as `list of audio track`, if it is known. */
export function typeName(shapes: readonly SingleShape[], depth = 0): string | undefined {
  const names = new Set(shapes.map((shape) => nameOf(shape, depth)));
  const isKnown = names.size > 0 && names.size <= MAX_TYPES && !names.has(undefined);
  return isKnown ? [...names].join(' or ') : undefined;
}

function nameOf(shape: SingleShape, depth: number): string | undefined {
  switch (shape.kind) {
    case 'unknown':
      return undefined;
    case 'scalar':
      return SCALAR_NAMES[shape.type];
    case 'object':
      return shape.name ?? (shape.keyName ? `values by ${shape.keyName}` : 'object');
    case 'list': {
      const items = depth < MAX_DEPTH ? typeName(membersOf([shape.items]), depth + 1) : undefined;
      return items && !shape.tuple ? `list of ${items}` : 'list';
    }
  }
}
