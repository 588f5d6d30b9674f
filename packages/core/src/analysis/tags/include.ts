import type { IncludeTag } from 'liquidjs';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { evaluate, evaluateHash } from '../expressions/evaluate.js';
import type { Interpreter } from '../Interpreter.js';
import { partialsNamed, runPartials } from '../partials/forEachPartial.js';
import { values } from '../values/Values.js';

export function include(run: Interpreter, tag: IncludeTag): void {
  const fields = fieldsOf('include', tag);
  const named = evaluateHash(run, fields.hash, 'alias');
  const given = fields.withVar && evaluate(run, fields.withVar, 'alias');

  runPartials(run, tag, partialsNamed(run, tag, fields, 'partials'), (name, templates) => {
    const record = new Map(named);
    if (given) record.set(name, given);
    const frame = run.liquid.options.jekyllInclude
      ? new Map([['include', run.needs.bound(values({ record }))]])
      : record;
    run.scope.withFrame(frame, () =>
      run.scope.with('blockRegister', run.blocks.registerFor(tag, run.scope.blockRegister), () =>
        run.calls.shared(templates, 'include', (inner) => inner.execute(templates)),
      ),
    );
  });
}
