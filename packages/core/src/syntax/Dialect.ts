export type Delimiters = readonly [open: string, close: string];

/** How one kind of template is written. Each field has LiquidJS's default. */
export interface Dialect {
  tag?: Delimiters;
  output?: Delimiters;
  /** The tags beside `raw` whose body is not Liquid. */
  verbatimTags?: readonly string[];
}

type EngineOptions = Partial<Record<`${'tag' | 'output'}Delimiter${'Left' | 'Right'}`, string>>;

/** The application's own tags, as the option `tags` declares them. */
export type DeclaredTags = Readonly<Record<string, string | { type: string }>>;

export function dialectOf(
  engine: EngineOptions,
  verbatimTags: readonly string[] = [],
  declared?: DeclaredTags,
): Required<Dialect> {
  return {
    tag: [engine.tagDelimiterLeft ?? '{%', engine.tagDelimiterRight ?? '%}'],
    output: [engine.outputDelimiterLeft ?? '{{', engine.outputDelimiterRight ?? '}}'],
    verbatimTags: [...verbatimTags, ...declaredAs('raw', declared)],
  };
}

export function delimitersOf({ tag, output }: Dialect): Record<'tag' | 'output', Delimiters> {
  return { tag: tag ?? ['{%', '%}'], output: output ?? ['{{', '}}'] };
}

export function declaredAs(type: 'raw' | 'block', declared: DeclaredTags = {}): string[] {
  return Object.entries(declared).flatMap(([name, one]) =>
    (typeof one === 'string' ? one : one.type) === type ? [name] : [],
  );
}
