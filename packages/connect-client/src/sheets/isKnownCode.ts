let names: Record<'language' | 'region', Intl.DisplayNames> | undefined;

/** Whether a well-formed code is that of a language or a region. */
export function isKnownCode(type: 'language' | 'region', code: string): boolean {
  names ??= {
    language: new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }),
    region: new Intl.DisplayNames('en', { type: 'region', fallback: 'none' }),
  };
  return names[type].of(type === 'region' ? code.toUpperCase() : code.toLowerCase()) !== undefined;
}
