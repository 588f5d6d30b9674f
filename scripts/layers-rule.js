// An ESLint rule. `no-restricted-imports` sees only the text of an import, in which `../tags/` can
// be `analysis/tags` or the `tags` at the top, so this one resolves the path.
import { dirname, resolve, sep } from 'node:path';

const ENTRY = /^(?:index|internal|internal-syntax|live|yaml|sheets|quickflo)\.js$/;

export const layersRule = {
  meta: { schema: [{ type: 'object' }] },
  create(context) {
    const [{ folder, lower }] = context.options;
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const parts = resolve(dirname(context.filename), source.value).split(sep);
      const top = parts[parts.lastIndexOf('src') + 1];
      const isHelper = top.endsWith('.js') && !ENTRY.test(top);
      if (top === folder || isHelper || lower.includes(top)) return;
      context.report({
        node: source,
        message: `"${folder}" may import only from lower layers: ${lower.join(', ') || 'none'}.`,
      });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
