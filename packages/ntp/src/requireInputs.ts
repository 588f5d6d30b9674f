import { didYouMean, type Analysis, type Report } from '@liquid-pipette/core';

export function requireInputs(
  inputs: Readonly<Record<string, string>>,
  data: Record<string, unknown>,
  analysis: Analysis,
  report: Report,
): void {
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
