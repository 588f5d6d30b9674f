import type { AssignTag } from 'liquidjs';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { evaluate } from '../expressions/evaluate.js';
import type { Interpreter } from '../Interpreter.js';

export function assign(run: Interpreter, tag: AssignTag): void {
  const { identifier, value } = fieldsOf('assign', tag);
  run.recorder.locals.add(identifier.content);
  const from = run.needs.hold();
  const set = evaluate(run, value, 'alias');
  run.needs.putAside(identifier.content, from);
  run.assign(identifier.content, set);
}
