/** What is wrong with a text, and where in it. */
export interface Malformation {
  message: string;
  offset: number;
}
