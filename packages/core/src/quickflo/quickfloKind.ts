import type { CompileOptions, Kind } from '../index.js';
import { compileText } from './compileText.js';
import { dialect } from './dialect.js';
import type { Clock } from './generators.js';
import { resolvingSource } from './resolvingSource.js';

export interface QuickfloOptions extends Pick<CompileOptions, 'liquid' | 'filters' | 'limits'> {
  /** The time, for `$util` and the time filters. */
  clock?: Clock;
  /** Roots whose values are templates too. Default: `$env` and `$connections`. */
  trustedRoots?: readonly string[];
}

/** The QuickFlo dialect. `liquid`, `filters` and `limits` here are for templates held in values. */
export function quickfloKind(options: QuickfloOptions = {}): Kind {
  const { clock, trustedRoots = ['$env', '$connections'], liquid, filters, limits } = options;
  const kind = dialect(clock);
  return {
    ...kind,
    wrapSource: (source) =>
      resolvingSource(source, trustedRoots, (text) =>
        compileText(text, { kind, liquid, filters, limits }),
      ),
  };
}
