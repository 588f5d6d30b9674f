import { csv } from './csv/csv.js';
import type { Format } from './Format.js';
import { html } from './html/html.js';
import { json } from './json/json.js';
import { xml } from './xml/xml.js';

export function allFormats(escapesFormulas: boolean): Format[] {
  return [xml, json, csv('csv', escapesFormulas), csv('tsv', escapesFormulas), html];
}
