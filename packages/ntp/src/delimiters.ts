/** LiquidJS takes these as options, so a template is parsed as written and positions are exact. */
export const DELIMITERS = { outputDelimiterLeft: '{#', outputDelimiterRight: '#}' } as const;
