import type { Table } from '@liquid-pipette/formats/internal-sheets';
import { localeIn } from './headers.js';

/** Makes one header of the labels that stand above each other. */
export function joinHeaders(table: Table): Table {
  const headers = table.headers.map((own, at) => {
    const group = table.groups[at]?.at(-1);
    return group && localeIn(own) ? `${group} (${own})` : own;
  });
  return { ...table, headers };
}
