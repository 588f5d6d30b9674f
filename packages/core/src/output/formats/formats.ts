import type { FormatName } from '../../analysis/FormatName.js';
import { csv } from './csv/csv.js';
import type { Format } from './Format.js';
import { html } from './html/html.js';
import { json } from './json/json.js';
import { xml } from './xml/xml.js';

export function formatNamed(name: FormatName, escapesFormulas: boolean): Format {
  return name === 'csv' || name === 'tsv' ? csv(name, escapesFormulas) : { xml, json, html }[name];
}
