import type { Template } from 'liquidjs';
import type { FormatName } from '../analysis/FormatName.js';
import type { PartialLoader } from '../analysis/partials/PartialLoader.js';
import { PipetteError } from '../diagnostics/PipetteError.js';
import { builtInName } from '../liquidjs/builtIns.js';
import { branchesOf, fieldsOf } from '../liquidjs/tagFields.js';
import { ownValue } from '../objects.js';
import { csv } from '../output/formats/csv.js';
import type { Format } from '../output/formats/Format.js';
import { html } from '../output/formats/html.js';
import { json } from '../output/formats/json.js';
import { xml } from '../output/formats/xml.js';
import type { CompileOptions } from './compile.js';

export interface ChosenFormat {
  format: Format;
  /** The output may be only a part of a document, since no file name or declaration says otherwise. */
  fragment: boolean;
  /** False when the output is only looked at. */
  escapes: boolean;
}

const EXTENSIONS: Record<FormatName, string> = {
  xml: 'xml rss atom mrss rdf opml ttml dfxp itt smil mpd svg xhtml xsl xslt xsd kml gpx plist xlf xliff fcpxml',
  json: 'json jsonld geojson webmanifest',
  csv: 'csv',
  tsv: 'tsv tab',
  html: 'html htm',
};

export function chooseFormat(
  options: CompileOptions,
  templates: readonly Template[],
  loader: PartialLoader,
): ChosenFormat | undefined {
  const { escape, file, outputFile, kind, escapeFormulas = true } = options;
  if (escape === 'none' || (!escape && kind?.format === 'none')) return undefined;
  const ofKind = kind?.format === 'none' ? undefined : kind?.format;
  const shown =
    formatOfName(file) ??
    (ofKind ? undefined : formatOfName(outputFile)) ??
    formatDeclaredIn(templates, loader);
  const name = escape ?? shown ?? ofKind;
  if (name === undefined) return undefined;

  const format = formatNamed(name, escapeFormulas);
  // Sites put HTML in their data on purpose, so a page is escaped only on request.
  const isPage = name === 'html' && !escape && shown === 'html';
  return { format, fragment: name !== shown, escapes: !isPage && !kind?.unescaped };
}

function formatNamed(name: FormatName, escapeFormulas: boolean): Format {
  if (name === 'csv' || name === 'tsv') return csv(name, escapeFormulas);
  const format = ownValue({ xml, json, html }, name);
  if (format) return format;
  const names = Object.keys(EXTENSIONS).join(', ');
  throw PipetteError.environment('usage', `"escape" must be one of ${names} or none.`);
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
function formatOfName(file: string | undefined): FormatName | undefined {
  const extension = file && /\.(\w+?)(?:\.liquid)?\s*$/i.exec(file)?.[1]?.toLowerCase();
  if (!extension) return undefined;
  return (Object.keys(EXTENSIONS) as FormatName[]).find((name) =>
    EXTENSIONS[name].split(' ').includes(extension),
  );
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
