import type { RenderTag, Template } from 'liquidjs';
import { renderFields } from '../../liquidjs/tagFields.js';
import { evaluate, evaluateHash } from '../expressions/evaluate.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import { repeat } from '../flow/repeat.js';
import type { Interpreter } from '../Interpreter.js';
import { forEachPartial } from '../partials/forEachPartial.js';
import { HIDDEN } from '../scope/Variables.js';
import { turnsOf } from '../values/items.js';
import { SCALAR } from '../values/Values.js';
import { write } from './capture.js';

const ITEM = `${HIDDEN}item`;

export function render(run: Interpreter, tag: RenderTag): void {
  const fields = renderFields(tag);
  const { forBinding } = fields;
  const named = evaluateHash(run, fields.hash, 'alias');
  const given = fields.with && evaluate(run, fields.with.value, 'alias');
  if (forBinding) {
    const collection = evaluate(run, forBinding.value, 'loop');
    run.needs.use(collection, 'keys');
    named.set(ITEM, turnsOf(collection));
  }

  forEachPartial(run, tag, fields, 'partials', (name, templates) => {
    const bindings = new Map(named);
    if (given) bindings.set(fields.with?.alias || name, given);
    if (!forBinding) {
      run.calls.isolated(templates, templates, bindings, () => run.execute(templates));
      return;
    }
    bindings.set('forloop', SCALAR);
    // With no `as`, LiquidJS names the item "undefined".
    const body = (): void => renderEach(run, tag, String(forBinding.alias), templates);
    run.calls.isolated(templates, tag, bindings, body);
  });
  write(run, SCALAR);
}

/** The turns share one scope, so what one assigns the next can see. */
function renderEach(run: Interpreter, tag: RenderTag, alias: string, templates: Template[]): void {
  const { variables } = run.scope;
  tolerateInterrupts(run, () => {
    const { interrupts } = run.scope;
    repeat(run, tag, Infinity, () => {
      variables.set(alias, variables.get(ITEM));
      // This loop does not catch interrupts: they stay set for the turns that follow.
      run.scope.with('interrupts', interrupts, () => run.execute(templates));
    });
  });
}
