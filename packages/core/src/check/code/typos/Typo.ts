import type { Edit } from '../../../kinds/Rule.js';
import type { Mistake } from '../Mistake.js';

/** A mistake in the braces or the name of a tag, which makes LiquidJS misread what is around it. */
export interface Typo extends Mistake {
  /** The best guess at what was meant, so that the rest can be checked. `fix` is set only when it is certain. */
  repair: Edit[];
  /** LiquidJS prints it as text, so it cannot be the reason why a template does not parse. */
  isText?: boolean;
}
