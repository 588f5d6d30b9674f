const MAX_PART_LENGTH = 60;
/** Any other ending might be one that a computer runs. */
const ENDING = /\.(xml|rss|mrss|atom|ttml|dfxp|json|csv|tsv|html|md|txt|ya?ml|srt|vtt)$/i;

/**
 * A name for an output that is safe on every system, such as `episode.adi-ep-101.xml`.
 * @param label What it was made from: a title's id, or `sample`.
 */
export function downloadName(templatePath: string, label?: string, format?: string): string {
  const name = (templatePath.split(/[/\\]/).at(-1) ?? '').replace(/\.liquid$/i, '');
  const ending = format && format !== 'none' ? format : (ENDING.exec(name)?.[1] ?? 'txt');
  const stem = name.replace(ENDING, '').replace(/^template(?:\.ntp|\.name)?$/, 'output');
  const parts = [safe(stem) || 'output', safe(label ?? '')].filter(Boolean);
  return `${parts.join('-')}.${ending}`;
}

function safe(text: string): string {
  const plain = text.replace(/[^\p{L}\p{N}_.-]+/gu, '_').replace(/^[._-]+|[._-]+$/g, '');
  return [...plain].slice(0, MAX_PART_LENGTH).join('');
}
