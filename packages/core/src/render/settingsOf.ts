import type { Liquid } from 'liquidjs';
import { withBoundary, type Boundary } from '../boundary/Boundary.js';
import { createEngine } from '../kinds/createEngine.js';
import { liquidKind, type Kind } from '../kinds/Kind.js';
import { limitsOf } from '../limits/limits.js';
import type { CompileOptions } from './compile.js';

/** The options with their kind's added, and the engine for that kind and that author. */
export function settingsOf<Options extends CompileOptions>(
  options: Options,
): Options & { kind: Kind; liquid: Liquid; boundary?: Boundary } {
  const kind = options.kind ?? liquidKind;
  const ofKind = kind.analysis;
  const bounded = withBoundary(options, {
    liquid: createEngine(kind, options.liquid, limitsOf(options)),
    shape: options.shape ?? kind.shape,
  });
  // Spreading is several times slower where keys are added.
  return Object.assign({}, options, bounded, {
    kind,
    globals: options.globals ?? ofKind?.globals,
    provided: bounded.provided ?? ofKind?.provided,
    filters: merged(ofKind?.filters, options.filters),
    tags: merged(ofKind?.tags, options.tags),
    aliases: merged(ofKind?.aliases, options.aliases),
  });
}

function merged<T extends object>(ofKind: T | undefined, given: T | undefined): T | undefined {
  return ofKind && given ? { ...ofKind, ...given } : (ofKind ?? given);
}
