import { callsPartial } from '../../language/tags.js';
import type { Mistake, Statement, TemplateFile } from '../RuleDefinition.js';
import { edit, mistake } from '../shared/Mistake.js';

const FILE_NAME = /^\s*((?:\.{1,2}\/|[\w.-]*\/)[\w./-]+)(?![^\s,])/;

/** `{% include form/p %}`, where LiquidJS takes `form` for a variable that holds the name. */
export function bareFileName(
  { tag, code, args }: Statement,
  { liquid }: TemplateFile,
): Mistake | undefined {
  const [written, name] = (callsPartial(tag) && FILE_NAME.exec(code)) || [];
  if (!written || !name || !liquid.options.dynamicPartials) return undefined;
  const end = args.start + written.length;
  const range = { start: end - name.length, end };
  const message = `Put the name of the partial in quotes, as in '${name}'. If your platform takes it without, run "pipette init".`;
  const found = mistake(range, message, [edit(range, `'${name}'`)]);
  return { ...found, isGuess: true, isDropped: true, hidesValue: true };
}
