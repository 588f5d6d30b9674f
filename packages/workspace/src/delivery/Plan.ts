import type { CompiledTemplate, Diagnostic } from '@liquid-pipette/core';
import type { Joiner } from './combine/Joiner.js';
import type { Delivery, DeliveryFile } from './Delivery.js';
import type { PreparedOutput } from './prepareOutput.js';
import type { Validator } from './schemas/openValidator.js';
import type { Feed, Reader, Wanted } from './Supply.js';

/** A delivery with all of its Liquid compiled, and its schemas. */
export interface Plan {
  delivery: Delivery;
  feed: Feed;
  noun: string;
  condition: Condition | undefined;
  folder: CompiledTemplate | undefined;
  files: readonly PlannedFile[];
  /** What is wrong whatever the title. */
  warnings: readonly Diagnostic[];
  /** False when a partial is found only as a title renders, so that a change of it is not noticed. */
  knowsPartials: boolean;
}

export interface Condition {
  /** Prints something for the titles that are wanted. */
  compiled: CompiledTemplate;
  wanted: Wanted;
}

export interface PlannedFile {
  given: DeliveryFile;
  content: CompiledTemplate;
  name: CompiledTemplate;
  /** Its name, its folder and its content, with their texts. */
  readers: readonly Reader[];
  condition: Condition | undefined;
  /** The data for its name and folder, and that with the data for its content. */
  wanted: { name: Wanted; content: Wanted };
  output: PreparedOutput;
  validator: Validator | undefined;
  /** Present when titles share the file. */
  newJoiner: (() => Joiner) | undefined;
}
