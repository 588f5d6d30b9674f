/** A spreadsheet shows a Boolean cell, and writes it to CSV, in its own language. */
export const LOCAL_TRUE = ['WAHR', 'VRAI', 'VERDADERO', 'VERDADEIRO', 'VERO', 'WAAR'];
export const LOCAL_FALSE = ['FALSCH', 'FAUX', 'FALSO', 'ONWAAR'];
