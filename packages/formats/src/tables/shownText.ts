import { attempt } from '@liquid-pipette/core/internal';
import { textOf } from '../cells/Sheet.js';
import { decode } from '../text/decode.js';

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** A file as lines to compare. A workbook gives its rows, with tabs between the cells. Other bytes give nothing. */
export async function shownText(
  content: Uint8Array | string,
  name: string,
): Promise<string | undefined> {
  if (typeof content === 'string') return content;
  if (String.fromCharCode(...content.subarray(0, 4)) === 'PK\x03\x04') {
    const { readWorkbook } = await import('../xlsx/readWorkbook.js');
    return attempt(() => readWorkbook(content, name))
      ?.flatMap(({ rows }) => rows.map(({ cells }) => `${Array.from(cells, textOf).join('\t')}\n`))
      .join('');
  }
  // UTF-8 keeps its byte order mark, so that the loss of one shows.
  const exact = content.includes(0) ? undefined : attempt(() => UTF8.decode(content));
  return exact ?? attempt(() => decode(content, name).text);
}
