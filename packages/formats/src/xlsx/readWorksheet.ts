import { isFilled, type Cell, type Merge, type Row, type Sheet } from '../cells/Sheet.js';
import type { Archive } from './Archive.js';
import { cellValue, type Book, type StoredCell } from './cellValue.js';
import { DamagedWorkbook } from './DamagedWorkbook.js';
import { RichText } from './RichText.js';
import type { Doubt } from './timeCells.js';
import { isOn, walkXml, type Attributes, type Visitor } from './walkXml.js';

const BYTES_PER_GAP = 8;
const FIELDS = new Map<string, 'value' | 'formula'>([
  ['v', 'value'],
  ['f', 'formula'],
]);

export function readWorksheet(
  archive: Archive,
  path: string,
  book: Book,
): Pick<Sheet, 'rows' | 'merges'> {
  const reader = new WorksheetReader(archive, book);
  walkXml(archive, path, reader);
  const { rows, merges } = reader;
  // Merges are filled in later, as far as the rows go.
  const lastRow = rows.at(-1)?.number ?? 0;
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  for (const merge of merges) {
    merge.bottom = Math.min(merge.bottom, lastRow);
    merge.right = Math.min(merge.right, width - 1);
    const height = Math.max(merge.bottom - merge.top + 1, 0);
    archive.spend(height * (Math.max(merge.right, 0) + 1));
  }
  return { rows, merges };
}

class WorksheetReader implements Visitor {
  readonly rows: Row[] = [];
  readonly merges: Merge[] = [];
  readonly #inline = new RichText();
  #row: Row = { number: 0, cells: [] };
  #column = -1;
  #cell: StoredCell | undefined;
  /** The part of the cell whose text comes next. */
  #field: 'value' | 'formula' | undefined;
  readonly #doubt: Doubt = (message) => {
    (this.#row.doubts ??= new Map()).set(this.#column, message);
  };

  constructor(
    private readonly archive: Archive,
    private readonly book: Book,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      const { r, t = 'n', s = 0, vm } = attributes();
      // A cell or a row with no address follows the one before.
      this.#column = r ? addressOf(r).column : this.#column + 1;
      this.#cell = { type: t, style: Number(s), isRich: vm !== undefined };
    } else if (this.#cell) {
      this.#field = FIELDS.get(name);
      if (this.#field) this.#cell[this.#field] = '';
      else this.#inline.open(name);
    } else if (name === 'row') {
      const { r, hidden } = attributes();
      this.#row = { number: Number(r) || this.#row.number + 1, cells: [], isHidden: isOn(hidden) };
      this.#column = -1;
    } else if (name === 'mergeCell') {
      const [from, to = from] = (attributes()['ref'] ?? '').split(':').map(addressOf);
      if (from && to)
        this.merges.push({ top: from.row, bottom: to.row, left: from.column, right: to.column });
    }
  }

  text(text: string): void {
    if (this.#field && this.#cell) this.#cell[this.#field] += text;
    else this.#inline.add(text);
  }

  close(name: string): void {
    if (this.#field) this.#field = undefined;
    else if (name === 'c' && this.#cell) {
      this.#cell.inlineText = this.#inline.take();
      this.#keep(cellValue(this.#cell, this.book, this.#doubt));
      this.#cell = undefined;
    } else if (name === 'row' && this.#row.cells.length && this.rows.at(-1) !== this.#row)
      this.rows.push(this.#row);
    else this.#inline.close(name);
  }

  #keep(cell: Cell): void {
    if (!isFilled(cell)) return;
    const { cells } = this.#row;
    if (this.#column > cells.length)
      this.archive.spend((this.#column - cells.length) * BYTES_PER_GAP);
    cells[this.#column] = cell;
  }
}

function addressOf(address: string): { row: number; column: number } {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(address) ?? [];
  if (!letters) throw new DamagedWorkbook('it has a cell with no valid address');
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(digits), column: column - 1 };
}
