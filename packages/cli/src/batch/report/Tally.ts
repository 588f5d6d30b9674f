/** What has become of a batch's items. */
export class Tally {
  written = 0;
  skipped = 0;
  /** Those that the condition left out. */
  excluded = 0;
  warnings = 0;
  readonly failures: { title: string; rule: string; message: string }[] = [];

  constructor(readonly total: number) {}

  get done(): number {
    return this.written + this.skipped + this.excluded + this.failures.length;
  }
}
