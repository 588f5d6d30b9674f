import type { RuleContext } from '@liquid-pipette/core';
import { documentOf } from '@liquid-pipette/core/internal';
import { isLoop } from '@liquid-pipette/core/internal-syntax';

export interface WrittenPlaceholder {
  content: string;
  start: number;
  end: number;
  /** It reads Connect data or a Liquid variable, so it was meant as an output. */
  isLiquid: boolean;
}

/** Each `{{…}}` in the template's literal text. One with Liquid inside it is left out. */
export function writtenPlaceholders(
  context: RuleContext,
  defined: ReadonlySet<string>,
): WrittenPlaceholder[] {
  const { source, analysis, kind } = context;
  const loopNames = documentOf(context).own.statements.flatMap(
    (one) => (isLoop(one.tag) && one.declared?.text) || [],
  );
  const roots = new Set([
    'entity',
    ...(loopNames.length ? ['forloop', ...loopNames] : []),
    ...Object.keys(kind.analysis?.aliases ?? {}),
    ...analysis.locals.names,
  ]);
  return context.literalText().flatMap((range) =>
    Array.from(source.text.slice(range.start, range.end).matchAll(/\{\{([^{}]+)\}\}/g), (match) => {
      const content = (match[1] ?? '').trim();
      const [root = ''] = /[\w-]+/.exec(content.replace(/^-/, '')) ?? [];
      const start = range.start + match.index;
      return {
        content,
        start,
        end: start + match[0].length,
        isLiquid: roots.has(root) && !defined.has(root) && !defined.has(content),
      };
    }),
  );
}
