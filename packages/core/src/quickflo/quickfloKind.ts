import type { CompileOptions, Kind } from '../index.js';
import { compileText } from './compileText.js';
import { dialect } from './dialect.js';
import type { Clock } from './generators.js';
import type { PhoneLibrary } from './PhoneLibrary.js';
import { resolvingSource } from './resolvingSource.js';

export interface QuickfloOptions extends Pick<
  CompileOptions,
  'liquid' | 'filters' | 'tags' | 'limits'
> {
  /** The time, for `$util` and the time filters. */
  clock?: Clock;
  /** The module libphonenumber-js, for the phone filters. Under Node it is found without this. */
  phones?: PhoneLibrary;
  /** Roots whose values are templates too. Default: `$env` and `$connections`. */
  trustedRoots?: readonly string[];
}

/** The QuickFlo dialect. `liquid`, `filters`, `tags` and `limits` here are for templates held in values. */
export function quickfloKind(options: QuickfloOptions = {}): Kind {
  const { clock, trustedRoots = ['$env', '$connections'], liquid, filters, tags, limits } = options;
  const kind = dialect(clock, options.phones);
  return {
    ...kind,
    wrapSource: (source) =>
      resolvingSource(source, trustedRoots, (text) =>
        compileText(text, { kind, liquid, filters, tags, limits }),
      ),
  };
}
