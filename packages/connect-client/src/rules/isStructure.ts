import type { Analysis, DataPath } from '@liquid-pipette/core';
import type { ModelType } from '../model/ModelType.js';
import { isLink } from '../model/typeAt.js';
import { hasPropertyRead, stepsTakenFrom, type Knowledge } from './Knowledge.js';

/** Whether hosted Connect has an object, or a list of objects, at this path. */
export function isStructure(path: DataPath, knowledge: Knowledge, analysis: Analysis): boolean {
  const holds = (type: ModelType): boolean => {
    // A link becomes an object once a property is read, and only use shows what stored JSON is.
    if (isLink(type)) return stepsTakenFrom(analysis, path.steps).length > 0;
    if (type.kind === 'attribute' || type.kind === 'json')
      return hasPropertyRead(analysis, path.steps);
    return type.kind === 'list' ? type.of.kind === 'object' : type.kind !== 'scalar';
  };
  const { types } = knowledge.typing(path);
  return types.length > 0 && types.every(holds);
}
