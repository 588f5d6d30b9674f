import { plural } from '@liquid-pipette/core/internal';
import type { Delivery, DeliverySummary } from '@liquid-pipette/workspace/delivery';
import { toJson } from '../terminal/printable.js';
import { printLines } from '../terminal/printLines.js';

interface Setting {
  delivery: Delivery;
  format: 'text' | 'json';
  noun: string;
  /** More fields for JSON. */
  more: object;
  /** The counts are what they would be. */
  isDry: boolean;
}

export function printSummary(
  summary: DeliverySummary,
  { delivery, format, noun, more, isDry }: Setting,
): void {
  const { titles, written, skipped, failed, warnings, failures, stale } = summary;
  const picks = [delivery, ...delivery.files].some(({ where }) => where);
  const excluded = picks ? summary.excluded : undefined;
  const seconds = Number(process.uptime().toFixed(2));
  if (format === 'json') {
    const counts = { titles, written, skipped, excluded, failed, warnings };
    process.stdout.write(toJson({ ...counts, seconds, ...more, failures, stale }));
    return;
  }
  const counts = [
    `${written} ${isDry ? 'would be written' : 'written'}`,
    `${skipped} skipped`,
    ...(excluded === undefined ? [] : [`${excluded} excluded`]),
    `${failed} failed`,
    plural(warnings, 'warning'),
  ];
  const left = titles - written - skipped - summary.excluded - failed;
  const canResume =
    !isDry && !summary.isFinished && left && delivery.files.some(({ combine }) => !combine);
  const sentences = [
    `${plural(titles, noun)}: ${counts.join(', ')}, in ${seconds} s.`,
    ...(isDry ? ['No delivery was written.'] : []),
    ...(stale.length && !isDry
      ? [`${plural(stale.length, 'file')} ${stale.length > 1 ? 'are' : 'is'} stale.`]
      : []),
    ...(canResume ? [`${left} are left: run again with --resume.`] : []),
  ];
  printLines([sentences.join(' ')]);
}
