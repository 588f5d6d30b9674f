import type { AssignTag } from 'liquidjs';
import { assignFields } from '../../liquidjs/tagFields.js';
import { evaluate } from '../expressions/evaluate.js';
import type { Interpreter } from '../Interpreter.js';

export function assign(run: Interpreter, tag: AssignTag): void {
  const { identifier, value } = assignFields(tag);
  run.recorder.locals.add(identifier.content);
  run.assign(identifier.content, evaluate(run, value, 'alias'));
}
