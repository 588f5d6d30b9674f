import { analyzeSync } from '../analysis/analyze.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { SourceText } from '../diagnostics/SourceText.js';
import { toPipetteError } from '../diagnostics/toPipetteError.js';
import type { Format, Place } from '../output/Format.js';
import { chooseFormat } from '../render/checkOutput.js';
import { analysisOptions, type CompileOptions } from '../render/compile.js';
import { createEngine } from '../render/createEngine.js';
import { liquidKind } from '../render/Kind.js';
import { limitsOf, refuseOversized } from '../render/limits.js';
import { parseLeniently } from './parseLeniently.js';
import type { RuleContext } from './Rule.js';
import { scanCode, type Range } from './scanCode.js';

export function createContext(text: string, options: CompileOptions): RuleContext {
  const kind = options.kind ?? liquidKind;
  const liquid = createEngine(kind, options.liquid, limitsOf(options));
  const source = new SourceText(text, options.file);
  const settings = analysisOptions(options, liquid);
  const format = chooseFormat(options)?.format;

  let parsed: ReturnType<typeof parseLeniently> = { templates: [], flaws: [] };
  let analysis: RuleContext['analysis'];
  try {
    refuseOversized(source, limitsOf(options));
    parsed = parseLeniently(source, liquid);
    analysis = analyzeSync(parsed.templates, settings);
  } catch (thrown) {
    // A partial does not parse, or a limit is passed. The template itself may still be checked.
    const error = toPipetteError(thrown, 'syntax');
    if (!(error instanceof PipetteError) || error.fault !== 'input') throw error;
    for (const { message, location = source.locate(0) } of error.diagnostics) {
      parsed.flaws.push({ rule: 'syntax', message, location });
    }
    analysis = analyzeSync(parsed.templates, { ...settings, partials: false });
  }

  let literal: Range[] | undefined;
  let places: Map<number, Place> | undefined;
  const literalText = (): Range[] => (literal ??= scanCode(text, liquid.options).text);
  const taken = new Set<string>();
  return {
    source,
    analysis,
    kind,
    liquid,
    format: format?.name,
    flaws: parsed.flaws,
    literalText,
    placeOf(offset) {
      if (!format) return undefined;
      places ??= placesAfter(literalText(), text, format);
      const end = places.has(offset)
        ? offset
        : literalText().findLast((range) => range.end <= offset)?.end;
      return places.get(end ?? -1) ?? format.escaper().place();
    },
    textAt: ({ file, start, end }) => (file === options.file ? text.slice(start, end) : ''),
    freshName(stem) {
      let name = stem;
      for (let count = 2; taken.has(name) || text.includes(name); count++)
        name = `${stem}_${count}`;
      taken.add(name);
      return name;
    },
  };
}

function placesAfter(ranges: readonly Range[], text: string, format: Format): Map<number, Place> {
  const escaper = format.escaper();
  return new Map(
    ranges.map(({ start, end }) => {
      escaper.advance(text.slice(start, end));
      return [end, escaper.place()];
    }),
  );
}
