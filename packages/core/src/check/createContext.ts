import { SourceText } from '../diagnostics/SourceText.js';
import { createEngine } from '../kinds/createEngine.js';
import { liquidKind } from '../kinds/Kind.js';
import { limitsOf } from '../limits/limits.js';
import { chooseFormat } from '../render/chooseFormat.js';
import { analysisOptions, type CompileOptions } from '../render/compile.js';
import type { TreeContext } from '../rules/TreeContext.js';
import type { Range } from '../syntax/Range.js';
import type { Task } from '../tasks/Task.js';
import { analyseLeniently } from './analyseLeniently.js';
import { freshNames } from './freshNames.js';
import { OutputPlaces } from './OutputPlaces.js';
import { scanCode } from './scanCode.js';

/** All that the rules may ask about one template. */
export function* createContext(
  text: string,
  options: CompileOptions & Pick<TreeContext, 'shape'>,
  sync: boolean,
): Task<TreeContext> {
  const kind = options.kind ?? liquidKind;
  const limits = limitsOf(options);
  const liquid = createEngine(kind, options.liquid, limits);
  const source = new SourceText(text, options.file);
  const settings = analysisOptions(options, liquid);

  const { templates, flaws, analysed } = yield* analyseLeniently(
    source,
    { ...settings, liquid },
    limits,
    sync,
  );
  const { analysis, loader } = analysed;
  const chosen = chooseFormat(options, templates, loader);
  const format = chosen?.escapes ? chosen.format : undefined;
  let literal: Range[] | undefined;
  const literalText = (): Range[] => (literal ??= scanCode(text, liquid.options).text);
  const places = format && new OutputPlaces(format, { text, literalText, templates, loader });
  return {
    source,
    analysis,
    kind,
    liquid,
    shape: options.shape ?? kind.shape,
    format: format?.name,
    templates,
    loader,
    mayBeFragment: chosen?.fragment ?? true,
    flaws,
    literalText,
    placeOf: (offset) => places?.placeOf(offset),
    landingOf: ({ location }) => places?.landingOf(location) ?? { places: [] },
    textAt: ({ file, start, end }) => (file === options.file ? text.slice(start, end) : ''),
    freshName: freshNames(text),
  };
}
