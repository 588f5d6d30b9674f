/** A sheet to be written. Its first row is the header. */
export interface Grid {
  name: string;
  rows: string[][];
}
