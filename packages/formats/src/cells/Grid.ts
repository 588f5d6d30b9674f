/** A sheet to be written. Its first row is the header. */
export interface Grid<Cell extends string | number = string> {
  name: string;
  rows: Cell[][];
  /** Of a workbook's columns, in characters. Default: enough for the headers. */
  widths?: number[];
  /** In a workbook, the header stays in view, and has buttons to filter and sort. */
  isFiltered?: boolean;
}
