import type { RenderTag, Template } from 'liquidjs';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { evaluate, evaluateHash } from '../expressions/evaluate.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { partialsNamed, runPartials, unseenWith } from '../partials/forEachPartial.js';
import { turnsOf } from '../values/items.js';
import { SCALAR } from '../values/Values.js';
import { write } from './capture.js';

// No template writes a name with a line break.
const ITEM = '\nitem';

export function render(run: Interpreter, tag: RenderTag): void {
  const fields = fieldsOf('render', tag);
  const { forBinding } = fields;
  const named = evaluateHash(run, fields.hash, 'alias');
  const given = fields.with && evaluate(run, fields.with.value, 'alias');
  if (forBinding) {
    const collection = evaluate(run, forBinding.value, 'loop');
    run.needs.use(collection, 'keys');
    named.set(ITEM, turnsOf(collection));
  }

  const unseen = unseenWith(run, given ? [...named.values(), given] : [...named.values()]);
  runPartials(run, tag, partialsNamed(run, tag, fields, 'partials', unseen), (name, templates) => {
    const bindings = new Map(named);
    if (given) bindings.set(fields.with?.alias || name, given);
    if (!forBinding) {
      run.calls.isolated(templates, 'once', bindings, (inner) => inner.execute(templates));
      return;
    }
    bindings.set('forloop', SCALAR);
    // With no `as`, LiquidJS names the item "undefined".
    const alias = String(forBinding.alias);
    run.calls.isolated(templates, `each ${alias}`, bindings, (inner) =>
      renderEach(inner, alias, templates),
    );
  });
  write(run, SCALAR);
}

/** The turns share one scope, so what one assigns the next can see. */
function renderEach(run: Interpreter, alias: string, templates: Template[]): void {
  const { variables } = run.scope;
  tolerateInterrupts(run, () => {
    const { interrupts } = run.scope;
    repeat(run, templates, Infinity, () => {
      variables.set(alias, run.lookUp(ITEM));
      // This loop does not catch interrupts: they stay set for the turns that follow.
      run.scope.with('interrupts', interrupts, () => run.execute(templates));
    });
  });
}
