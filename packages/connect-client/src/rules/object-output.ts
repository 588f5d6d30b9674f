import type { DataPath } from '@liquid-pipette/core';
import { documentOf, type OwnRule } from '@liquid-pipette/core/internal';
import { contentOf } from '@liquid-pipette/core/internal-syntax';
import { isLink } from '../model/typeAt.js';
import { isStructure } from './isStructure.js';
import type { Knowledge } from './Knowledge.js';

/** The part of core's rule that no shape can tell: what only the template's other reads make an object. */
export const objectOutput = (knowledge: Knowledge): OwnRule => ({
  name: 'object-output',
  about: 'An object is printed, which gives "[object Object]", or is compared with text.',
  severity: 'error',
  dependsOnCallers: true,
  *check(context) {
    const { analysis } = context;
    const isStored = (path: DataPath): boolean =>
      knowledge.typing(path).types.every(({ kind }) => kind === 'json');
    const isLinked = (path: DataPath): boolean =>
      knowledge.typing(path).types.some((type) => isLink(type) || type.kind === 'attribute');
    const isMadeObject = (path: DataPath): boolean =>
      (isLinked(path) || isStored(path)) && isStructure(path, knowledge, analysis);

    for (const { prints, texts, expression } of analysis.outputs) {
      const printed = [...prints, ...texts.filter(({ escapedAs }) => escapedAs !== 'json')];
      const path = printed.find(isMadeObject);
      // With a stray word the path is cut short by mistake, and that is the finding.
      if (
        !path ||
        analysis.ignored.some(({ start }) => start > expression.start && start < expression.end)
      )
        continue;
      yield {
        message: isLinked(path)
          ? `Hosted Connect prints ${path.path} as "[object Object]", because the template also reads a property of it. Print its ".id".`
          : `${path.path} prints as "[object Object]". Print one of its properties.`,
        location: expression,
        severity: printed.every((one) => one.path === path.path) ? undefined : 'warning',
      };
    }
    for (const { role, resolved, location } of analysis.references) {
      const [path] = resolved;
      if (role !== 'test' || !path || resolved.length > 1) continue;
      if (!isMadeObject(path)) continue;
      const [operator, other] = documentOf(context).codeAfter(location);
      if (!/^[=!]=$/.test(operator?.text ?? '') || !contentOf(other)) continue;
      yield {
        message: `On hosted Connect ${path.path} is an object, so it never equals text. Compare its ".id".`,
        location,
      };
    }
  },
});
