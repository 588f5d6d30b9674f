import type { AttributeDefinition } from '../model/records.js';

/** How a column is read: as an attribute type, or in one of the ways that only sheets need. */
export type ValueType =
  | AttributeDefinition['type']
  /** Text without the spaces around it. */
  | 'Id'
  /** A number where it is one, and otherwise text, such as the frame rate `24000/1001`. */
  | 'NumberOrText'
  | 'Json'
  /** Mostly true and false, with some other text. */
  | 'MostlyBoolean'
  /** Text with no declared type. */
  | 'Mixed';
