import type { LayoutTag } from 'liquidjs';
import { fieldsOf } from '../../liquidjs/tagFields.js';
import { evaluateHash } from '../expressions/evaluate.js';
import { tolerateInterrupts } from '../flow/interrupts.js';
import type { Interpreter } from '../Interpreter.js';
import { partialsNamed, runPartials } from '../partials/forEachPartial.js';
import { SCALAR } from '../values/Values.js';
import { reportUnplacedBlocks, setStoring, storeAnonymousBlock } from './block.js';
import { write } from './capture.js';

/** The rest of the file runs first and stores its blocks. The layout then places them. */
export function layout(run: Interpreter, tag: LayoutTag): void {
  const fields = fieldsOf('layout', tag);
  if (fields.file === undefined) {
    setStoring(run, false);
    run.execute(tag.templates);
    return;
  }
  const layouts = partialsNamed(run, tag, fields, 'layouts');
  write(run, SCALAR);
  run.blocks.layoutDepth++;
  tolerateInterrupts(run, () =>
    run.scope.with('capturing', false, () => {
      // With no layout to place them, blocks are analysed where they stand.
      setStoring(run, layouts.length > 0);
      run.execute(tag.templates);
      if (!run.scope.live) return;
      storeAnonymousBlock(run);
      setStoring(run, false);
      const frame = evaluateHash(run, tag.args, 'alias');
      runPartials(run, tag, layouts, (_name, templates) =>
        run.scope.withFrame(frame, () => run.calls.inline(templates, () => run.execute(templates))),
      );
    }),
  );
  if (!--run.blocks.layoutDepth) reportUnplacedBlocks(run);
}
