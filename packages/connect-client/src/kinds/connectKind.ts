import type { Kind, Printed, Report } from '@liquid-pipette/core';
import { faultOnWindows } from '@liquid-pipette/core/internal';
import { withLanguage } from '@liquid-pipette/core/internal-syntax';
import { toValue } from 'liquidjs';
import { HOSTED } from '../hosted/limits.js';
import type { Catalog } from '../model/Catalog.js';
import { CatalogNames } from '../model/CatalogNames.js';
import { connectShape } from '../model/connectShape.js';
import { nameSlash } from '../rules/name-slash.js';
import { connectRules } from '../rules/rules.js';
import { referencedAttributes } from './attributeMentions.js';
import { dateFilters } from './dateFilters.js';
import { validateAttributes } from './validateAttributes.js';

export interface ConnectKindOptions {
  /** With a catalog, the rules know the types of attributes, and check names against it. */
  catalog?: Catalog;
}

/** A metadata template. It is also the base of the NTP kind. */
export function metadataKind({ catalog }: ConnectKindOptions = {}): Kind {
  return withLanguage<Kind>(HOSTED, {
    name: 'metadata',
    engineOptions: { timezoneOffset: 0, locale: 'en-US' },
    builtInFilters: { ...dateFilters, slice },
    roots: ['entity'],
    shape: connectShape(catalog && new CatalogNames(catalog)),
    warnOfBlanks: true,
    rules: connectRules(catalog),
    select: referencedAttributes,
    prepare(data, analysis, report) {
      validateAttributes(data, analysis, report);
      return data;
    },
  });
}

/** A deliverable's name format. */
export function nameKind(options?: ConnectKindOptions): Kind {
  const base = metadataKind(options);
  const rules = [...(base.rules ?? []), nameSlash];
  return { ...base, name: 'name', format: 'none', rules, finish: lastPathElement };
}

function lastPathElement({ text, locate }: Printed, report: Report): string {
  const slash = text.lastIndexOf('/');
  // An editor ends the file with a line break, which is no part of a name.
  const name = text.slice(slash + 1).replace(/[\r\n]+$/, '');
  if (slash >= 0) {
    const message = `A name keeps only what follows its last slash, so "${text.slice(0, slash + 1)}" is dropped.`;
    report({ rule: 'name-slash', severity: 'warning', message, location: locate(slash) });
  }
  const fault = faultOnWindows(name);
  if (fault) {
    const message = `The name "${name}" ${fault}. Change the template, or take such characters out of the data with "remove" or "replace".`;
    const at = slash + 1 + Math.max(name.search(/[<>:"|?*\\\p{Cc}]|[. ]$/u), 0);
    report({ rule: 'file-name', severity: 'warning', message, location: locate(at) });
  }
  return name;
}

/** A negative length counts from the end, as it did before LiquidJS 10.27.2. Connect relies on it. */
function slice(builtIn: (...operands: unknown[]) => unknown, operands: unknown[]): unknown {
  const [input, begin, length] = operands;
  const count = Number(toValue(length));
  if (!(count < 0)) return builtIn(...operands);
  const all = builtIn(input, 0, sizeOf(toValue(input))) as string | unknown[];
  const items = typeof all === 'string' ? Array.from(all) : all;
  const offset = Number(toValue(begin)) || 0;
  const start = offset < 0 ? items.length + offset : offset;
  const kept = items.slice(start, start + count);
  return typeof all === 'string' ? kept.join('') : kept;
}

function sizeOf(value: unknown): number {
  return Array.isArray(value) ? value.length : String(value ?? '').length;
}
