import { PipetteError } from '../diagnostics/PipetteError.js';
import type { Problem, Rule, RuleContext } from '../kinds/Rule.js';

/** The rule, with a crash turned into an error that names it. With a listener, it then finds nothing. */
export function guardRule(rule: Rule, onCrash?: (error: PipetteError) => void): Rule {
  const { name, about, severity } = rule;
  function check(context: RuleContext): Problem[] {
    try {
      return [...rule.check(context)];
    } catch (error) {
      const message = `The rule "${name}" crashed: ${error instanceof Error ? error.message : String(error)}. Turn it off, and please report this.`;
      const crash = PipetteError.environment('rule-crashed', message, context.source.locate(0));
      if (!onCrash) throw crash;
      onCrash(crash);
      return [];
    }
  }
  return { name, about, severity, check };
}
