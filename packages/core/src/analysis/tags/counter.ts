import type { IncrementTag } from 'liquidjs';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { recordReference } from '../expressions/recordReference.js';
import type { Interpreter } from '../Interpreter.js';
import { SCALAR } from '../values/Values.js';
import { write } from './capture.js';

/** `increment` and `decrement` count on from a number in the data, and ignore assigned names. */
export function counter(run: Interpreter, tag: IncrementTag): void {
  const { identifier } = fieldsOf('counter', tag);
  const name = identifier.content;
  run.recorder.locals.add(name);
  if (run.scope.ownsCounters) {
    const start = run.fromData(name);
    run.needs.use(start, 'presence');
    recordReference(run, identifier, start, 'default', 'global', [name]);
  }
  write(run, SCALAR);
}
