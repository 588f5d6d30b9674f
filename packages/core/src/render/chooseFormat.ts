import type { Template } from 'liquidjs';
import type { FormatName } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../liquidjs/tagFields.js';
import type { Format, FormatSyntax } from '../output/formats/Format.js';
import { SYNTAXES } from '../output/formats/syntaxes.js';
import type { CompileOptions } from './compile.js';

export interface ChosenFormat<Known extends FormatSyntax = Format> {
  format: Known;
  /** The output may be only a part of a document, since no file name or declaration says otherwise. */
  fragment: boolean;
  /** False when the output is only looked at. */
  escapes: boolean;
}

export function chooseFormat(
  options: CompileOptions,
  templates: readonly Template[],
  loader: PartialLoader,
): ChosenFormat<FormatSyntax> | undefined {
  const { escape, file, outputFile, kind } = options;
  if (escape === 'none' || (!escape && kind?.format === 'none')) return undefined;
  const ofKind = kind?.format === 'none' ? undefined : kind?.format;
  const shown =
    formatOfName(file) ??
    (ofKind ? undefined : formatOfName(outputFile)) ??
    formatDeclaredIn(templates, loader);
  const name = escape ?? shown ?? ofKind;
  if (name === undefined) return undefined;

  const format = SYNTAXES.find((one) => one.name === name);
  if (!format) {
    const names = SYNTAXES.map((one) => one.name).join(', ');
    throw PipetteError.environment('usage', `"escape" must be one of ${names} or none.`);
  }
  const isOnlyLookedAt = (format.isEscapedOnRequest && !escape && shown) || kind?.unescaped;
  return { format, fragment: name !== shown, escapes: !isOnlyLookedAt };
}

/** `xml`, if the output starts with an XML declaration. */
function formatDeclaredIn(
  templates: readonly Template[],
  loader: PartialLoader,
): 'xml' | undefined {
  const start = firstText(templates, loader, new Set()) ?? '';
  return /^\s*<\?xml\s/.test(start) ? 'xml' : undefined;
}

/** The format that a name such as `x.xml` or `x.json.liquid` shows. */
export function formatOfName(file: string | undefined): FormatName | undefined {
  const extension = file && /\.(\w+?)(?:\.liquid)?\s*$/i.exec(file)?.[1]?.toLowerCase();
  return extension
    ? SYNTAXES.find(({ extensions }) => extensions.split(' ').includes(extension))?.name
    : undefined;
}

/** The first text that a template may print. It is empty where a value comes first. */
function firstText(
  templates: readonly Template[],
  loader: PartialLoader,
  seen: Set<readonly Template[]>,
): string | undefined {
  if (seen.has(templates)) return undefined;
  seen.add(templates);
  for (const node of templates) {
    const name = builtInName(node);
    if (name === 'output' || name === 'echo') return '';
    if (name === 'html' && fieldsOf('html', node).str.trim()) return fieldsOf('html', node).str;
    const partial = loader.calledBy(node);
    for (const body of partial ? [partial] : branchesOf(node)) {
      const text = firstText(body, loader, seen);
      if (text !== undefined) return text;
    }
  }
  return undefined;
}
