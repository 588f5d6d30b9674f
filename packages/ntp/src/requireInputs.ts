import { didYouMean, type Analysis, type Report } from '@liquid-pipette/core';

export function undeclaredInput(name: string): string {
  return `"${name}" is not a declared input. Declare it with --input ${name}=TAG, or in the config.`;
}

export function requireInputs(
  inputs: Readonly<Record<string, string>>,
  data: Record<string, unknown>,
  analysis: Analysis,
  report: Report,
): void {
  // A job with a blank for its source would only fail later, at Hybrik.
  for (const { segments, scope, guarded, location } of analysis.references) {
    const [name] = segments;
    if (scope !== 'global' || guarded || segments.length < 2 || typeof name !== 'string') continue;
    if (name === 'entity' || name in data || analysis.locals.names.includes(name)) continue;
    report({
      rule: 'ntp-undeclared-input',
      severity: 'error',
      message: undeclaredInput(name),
      location,
    });
  }
  for (const [name, tag] of Object.entries(inputs)) {
    if (data[name] != null) continue;
    const tags = Object.keys((data['entity'] as { tags?: object } | undefined)?.tags ?? {});
    const has = tags.length
      ? `Its tags are ${tags.map((one) => `"${one}"`).join(', ')}.`
      : 'It has no tags.';
    report({
      rule: 'missing-input',
      severity: 'error',
      message: `The input "${name}" needs a media item tagged "${tag}", and the title has none. ${has}${didYouMean(tag, tags)}`,
      location: analysis.references.find(({ segments }) => segments[0] === name)?.location,
    });
  }
}
