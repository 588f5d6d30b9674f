import type { PipetteError } from '@liquid-pipette/core';

export interface DeliveryFailure {
  title: string;
  rule: string;
  message: string;
}

/** The first five count titles, however many files each has. */
export interface DeliverySummary {
  titles: number;
  written: number;
  skipped: number;
  excluded: number;
  failed: number;
  warnings: number;
  failures: DeliveryFailure[];
  /** The files of an earlier run that a failure has left as they were. */
  stale: string[];
  /** Every title has had its turn. */
  isFinished: boolean;
  /** What is to blame for the failures. If any is due to the environment, that is. */
  fault?: PipetteError['fault'];
  /** What stopped the run. */
  error?: PipetteError;
}
