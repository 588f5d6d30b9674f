import { plural } from '@liquid-pipette/core/internal';
import type { Delivery, DeliverySummary } from '@liquid-pipette/workspace/delivery';
import { toJson } from '../terminal/printable.js';

interface Setting {
  delivery: Delivery;
  format: 'text' | 'json';
  noun: string;
  /** More fields for JSON. */
  stats: object | undefined;
}

export function printSummary(
  summary: DeliverySummary,
  { delivery, format, noun, stats }: Setting,
): void {
  const { titles, written, skipped, failed, warnings, failures, stale } = summary;
  const picks = [delivery, ...delivery.files].some(({ where }) => where);
  const excluded = picks ? summary.excluded : undefined;
  const seconds = Number(process.uptime().toFixed(2));
  if (format === 'json') {
    const counts = { titles, written, skipped, excluded, failed, warnings };
    process.stdout.write(toJson({ ...counts, seconds, ...stats, failures, stale }));
    return;
  }
  const counts = [
    `${written} written`,
    `${skipped} skipped`,
    ...(excluded === undefined ? [] : [`${excluded} excluded`]),
    `${failed} failed`,
    plural(warnings, 'warning'),
  ];
  const left = titles - written - skipped - summary.excluded - failed;
  const canResume = !summary.isFinished && left && delivery.files.some(({ combine }) => !combine);
  const sentences = [
    `${plural(titles, noun)}: ${counts.join(', ')}, in ${seconds} s.`,
    ...(stale.length
      ? [`${plural(stale.length, 'file')} ${stale.length > 1 ? 'are' : 'is'} stale.`]
      : []),
    ...(canResume ? [`${left} are left: run again with --resume.`] : []),
  ];
  process.stderr.write(`${sentences.join(' ')}\n`);
}
