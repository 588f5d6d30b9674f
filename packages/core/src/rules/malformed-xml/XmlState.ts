import type { Span } from '../../diagnostics/Span.js';
import type { Stack } from '../shared/wellFormed/Reader.js';

export type XmlPosition =
  | 'text'
  | 'reference'
  /** After `<`. */
  | 'opening'
  | 'start-name'
  /** In a start tag, after white space. */
  | 'tag'
  | 'attribute'
  | 'before-equals'
  | 'before-value'
  | 'value'
  | 'after-value'
  | 'slash'
  | 'end-name'
  | 'after-end-name'
  /** After `<!`. */
  | 'bang'
  | 'doctype'
  | 'comment'
  | 'cdata'
  | 'instruction';

export interface XmlState {
  place: XmlPosition;
  stack: Stack;
  /** How far the document has come. */
  stage: 'start' | 'prolog' | 'root';
  /** There may be a document type, which can define entities. */
  mayHaveDoctype: boolean;
  /** The name or the mark that is being read. */
  text: string;
  element: string;
  attributes: readonly string[];
  /** Of the value that is being read. */
  quote: string;
  /** Where the present tag, comment or section starts. */
  tagSpan: Span;
  /** Where the present reference or attribute starts. */
  span: Span;
}

export const SPACE = /[ \t\r\n]/;
// These let through some characters beyond ASCII that XML does not.
export const NAME_START = /[A-Za-z_:\u00c0-\u1fff\u200c-\u200d\u2070-\uffff]/;
export const NAME_PART = /[\w:.\u00b7-\u1fff\u200c-\u200d\u203f-\uffff-]/;
