import type { CodeToken, Dialect, Range } from '@liquid-pipette/core/internal-syntax';

export interface Token extends Range {
  /** An `argument` is the name of one, and a `placeholder` is Hybrik's `{{ }}` in an NTP job. */
  type: CodeToken['type'] | 'delimiter' | 'placeholder';
}

/** What differs between dialects of Liquid. Each has LiquidJS's default. */
export interface Syntax extends Dialect {
  /** `{{ }}` is a placeholder for another system. */
  hasPlaceholders?: boolean;
}
