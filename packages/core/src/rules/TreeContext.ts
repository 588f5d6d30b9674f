import type { Template } from 'liquidjs';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import type { RuleContext } from '../kinds/Rule.js';

/** What our own rules get beyond the public context, which promises nothing of LiquidJS's tree. */
export interface TreeContext extends RuleContext {
  templates: readonly Template[];
  loader: PartialLoader;
  /** The output may be only a part of a document, since no file name or declaration says otherwise. */
  mayBeFragment: boolean;
  landingOf(output: {
    location: { file?: string; start: number };
  }): ReturnType<RuleContext['landingOf']>;
}
