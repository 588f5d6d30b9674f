import { getOrCreate } from '@liquid-pipette/core/internal';
import {
  cleanText,
  keyOf,
  type Problems,
  type Table,
} from '@liquid-pipette/formats/internal-sheets';
import { localeIn, parseHeader, splitMark } from './headers.js';
import { isKnownCode } from './isKnownCode.js';
import type { Layout } from './layouts.js';

/** What stands over a column. */
interface Labels {
  own: string;
  groups: string[];
  locale?: string;
}

/**
 * Makes one header of the labels that stand above each other. A locale counts at any level. Another
 * label joins the name only where columns would share one, as in `EST Start` and `SVOD Start`.
 */
export function joinHeaders(table: Table, layout: Layout, problems: Problems): Table {
  const loose = looseGroups(table, problems);
  const written = table.headers.map((own, at) => ({
    own,
    groups: [...(loose[at] ?? []), ...(table.groups[at] ?? [])],
  }));
  const siblingsOf = alike(written, ({ groups }) => groups.join('\n'));
  const columns = written.map((labels) => withLocale(labels, siblingsOf(labels), layout));
  const rivalsOf = alike(columns, ({ own, locale }) => `${splitMark(own)[0]}\n${locale}`);
  const headers = columns.map((column) => {
    const { own, groups, locale } = column;
    if (!own) return '';
    const telling = groups.filter((label) =>
      rivalsOf(column).some((other) => !other.groups.includes(label)),
    );
    const header = [...telling, own].join(' ');
    const [name, mark] = splitMark(header);
    return locale === undefined ? header : `${name} (${locale})${mark}`;
  });
  return { ...table, headers };
}

/** Finds the items that have the key of a given one. */
function alike<Item>(
  items: readonly Item[],
  keyFor: (item: Item) => string,
): (item: Item) => Item[] {
  const byKey = new Map<string, Item[]>();
  for (const item of items) getOrCreate(byKey, keyFor(item), () => []).push(item);
  return (item) => byKey.get(keyFor(item)) ?? [];
}

function withLocale({ own, groups }: Labels, siblings: Labels[], layout: Layout): Labels {
  const names = groups.filter((label) => !isLocaleLabel(label));
  const [name, mark] = splitMark(own);
  const field = names.at(-1);
  // Among other names, `id` and `no` are not Indonesian and Norwegian.
  const isAmongLocales = (): boolean => siblings.every((one) => localeIn(splitMark(one.own)[0]));
  if (field && localeIn(name) && (name.length > 2 || isAmongLocales()))
    return { own: field + mark, groups: names.slice(0, -1), locale: name };

  const locale = groups.findLast(isLocaleLabel);
  const header = parseHeader(own);
  const property = layout.propertyOf(name);
  const isProperty = property && (property.type === 'Id' || localeIn(locale ?? '') === 'global');
  const isSettled = header.locale || header.isProperty || isProperty || !layout.hasAttributes;
  return { own, groups: names, locale: isSettled ? undefined : locale };
}

/** CSV has no merged cells, so a label above the header stands only in the first column of its group. */
function looseGroups({ sheet, headers, rowAbove }: Table, problems: Problems): string[][] {
  if (!rowAbove) return [];
  // A row of notes or a heading starts over the first column.
  const mayBeGroups = !cleanText(rowAbove.cells[headers.findIndex(Boolean)]);
  const namesakesOf = alike(headers, keyOf);
  let nearest = '';
  return headers.map((own, column) => {
    const direct = cleanText(rowAbove.cells[column]);
    if (mayBeGroups && direct) nearest = direct;
    if (nearest && namesakesOf(own).length > 1) return [nearest];
    if (direct && isRegional(own)) return [direct];
    if (own && isRegional(nearest) && isLocaleLabel(nearest) && !parseHeader(own).locale)
      problems.warn(
        { sheet, row: rowAbove, column },
        `"${nearest}" is not merged over "${own}", so it was not taken for its locale. Head the column "${own} (${nearest})", or "${own} (global)".`,
      );
    return [];
  });
}

function isRegional(label: string): boolean {
  return /[_-]/.test(label) && localeIn(label) !== undefined;
}

/** `Pay-TV` has only the form of a locale. */
function isLocaleLabel(label: string): boolean {
  const language = /^[a-z]{2,3}(?=[_-]|$)/i.exec(label)?.[0];
  return localeIn(label) !== undefined && (!language || isKnownCode('language', language));
}
