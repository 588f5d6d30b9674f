import { misuse } from '../../terminal/failure.js';
import { CsvJoiner } from './CsvJoiner.js';
import type { JoinerType } from './Joiner.js';
import { JsonJoiner } from './JsonJoiner.js';
import { XmlJoiner } from './XmlJoiner.js';

const JOINERS = new Map<string | undefined, JoinerType>([
  ['csv', CsvJoiner],
  ['tsv', CsvJoiner],
  ['tab', CsvJoiner],
  ['xml', XmlJoiner],
  ['json', JsonJoiner],
]);

/** In the order in which the format to escape for is chosen. */
export function chooseJoiner(
  escape: string | undefined,
  template: string,
  name: string,
): JoinerType {
  const extensionOf = (file: string): string | undefined =>
    /\.(\w+?)(?:\.liquid)?\s*$/i.exec(file)?.[1]?.toLowerCase();
  const joiner = [escape, extensionOf(template), extensionOf(name)]
    .map((format) => JOINERS.get(format))
    .find(Boolean);
  if (joiner) return joiner;
  throw misuse(
    '--combine makes CSV, TSV, XML or JSON. End --name in .csv, .tsv, .xml or .json, or give the format with --escape.',
  );
}
