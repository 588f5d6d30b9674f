import type { IfTag, UnlessTag } from 'liquidjs';
import { evaluateCondition, type Verdict } from '../expressions/condition.js';
import { Branches } from '../flow/Branches.js';
import { unreachable } from '../flow/unreachable.js';
import type { TagHandler } from '../Interpreter.js';
import type { Path } from '../values/Path.js';

/** `if`, or `unless`, which differs only in negating its first condition. */
export function conditional(negated: boolean): TagHandler<IfTag | UnlessTag> {
  return (run, tag) => {
    const { recorder } = run;
    const branches = new Branches(run);
    const found: Path[] = [];
    let reached = true;

    tag.branches.forEach(({ value, templates }, index) => {
      const visit = (into: Branches): Verdict => {
        const verdicts = evaluateCondition(run, value);
        const [taken, skipped] = negated && !index ? [verdicts[1], verdicts[0]] : verdicts;
        recorder.guard(taken.found);
        into.add(() => run.execute(templates), taken.possible);
        recorder.unguard(taken.found.length);
        return skipped;
      };
      recorder.inside(tag.token, index ? 'elsif' : 'body', () => {
        if (!reached) return unreachable(run, () => visit(new Branches(run)));
        const skipped = visit(branches);
        recorder.guard(skipped.found);
        found.push(...skipped.found);
        reached = skipped.possible;
      });
    });
    const otherwise = tag.elseTemplates ?? [];
    recorder.inside(tag.token, 'else', () => branches.add(() => run.execute(otherwise), reached));
    recorder.unguard(found.length);
    branches.join();
  };
}
