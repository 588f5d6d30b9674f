/** A value that LiquidJS or a dialect makes, and that is in no data. */
export interface VariableRow {
  about: string;
  type?: string;
  members?: VariableRows;
  /** It exists only inside its tag. */
  isBound?: boolean;
}

export type VariableRows = Readonly<Record<string, VariableRow>>;

const TRUTH = 'true or false';

const LOOP: VariableRows = {
  index: { type: 'number', about: "The item's position, from 1." },
  index0: { type: 'number', about: "The item's position, from 0." },
  first: { type: TRUTH, about: 'Whether this is the first item.' },
  last: { type: TRUTH, about: 'Whether this is the last item.' },
  length: { type: 'number', about: 'How many items the loop has.' },
  rindex: { type: 'number', about: "The item's position from the end, down to 1." },
  rindex0: { type: 'number', about: "The item's position from the end, down to 0." },
};

export const VARIABLES: VariableRows = {
  forloop: {
    type: 'loop',
    about: 'Where the loop has come to: index, first, last and more.',
    members: LOOP,
    isBound: true,
  },
  tablerowloop: {
    type: 'loop',
    about: 'Where the table has come to: row, col, index and more.',
    members: {
      row: { type: 'number', about: 'The row, from 1.' },
      col: { type: 'number', about: 'The column, from 1.' },
      col0: { type: 'number', about: 'The column, from 0.' },
      col_first: { type: TRUTH, about: 'Whether this is the first column.' },
      col_last: { type: TRUTH, about: 'Whether this is the last column.' },
      ...LOOP,
    },
    isBound: true,
  },
};
