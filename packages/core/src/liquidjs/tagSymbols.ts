/** A tag with this method says how much it reads of each of its `arguments()`. */
export const READS = Symbol.for('pipette.reads');

/** A tag with this key returns data, which is escaped as an output is. */
export const WRITES_DATA = Symbol.for('pipette.writesData');
