/**
 * Stands for an attribute's value that does not fit its type. The API gives all of a record's
 * values at once, and a bad one must fail only the templates that read it.
 */
export class Unreadable {
  constructor(readonly problem: string) {}
}
