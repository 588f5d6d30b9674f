export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  /** An `argument` is the name of one, and a `placeholder` is Hybrik's `{{ }}` in an NTP job. */
  type:
    | 'delimiter'
    | 'tag'
    | 'keyword'
    | 'variable'
    | 'property'
    | 'filter'
    | 'argument'
    | 'string'
    | 'number'
    | 'literal'
    | 'operator'
    | 'punctuation'
    | 'comment'
    | 'placeholder';
}

/** What differs between dialects of Liquid. Each has LiquidJS's default. */
export interface Syntax {
  tag?: readonly [open: string, close: string];
  output?: readonly [open: string, close: string];
  /** The tags beside `raw` whose body is not Liquid. */
  verbatimTags?: readonly string[];
  /** `{{ }}` is a placeholder for another system. */
  hasPlaceholders?: boolean;
}
