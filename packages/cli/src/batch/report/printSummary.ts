import { plural } from '@liquid-pipette/core/internal';
import { toJson } from '../../terminal/printable.js';
import type { Feed } from '../Batch.js';
import type { Tally } from './Tally.js';

export interface SummaryFlags {
  format: 'text' | 'json';
  where?: string;
  combine?: boolean;
}

export function printSummary(tally: Tally, { noun, stats }: Feed, flags: SummaryFlags): void {
  const { total, written, skipped, warnings, failures, done } = tally;
  const excluded = flags.where === undefined ? undefined : tally.excluded;
  const failed = failures.length;
  const seconds = Number(process.uptime().toFixed(2));
  if (flags.format === 'json') {
    const counts = { titles: total, written, skipped, excluded, failed, warnings };
    process.stdout.write(toJson({ ...counts, seconds, ...stats, failures }));
    return;
  }
  const counts = [
    `${written} written`,
    `${skipped} skipped`,
    ...(excluded === undefined ? [] : [`${excluded} excluded`]),
    `${failed} failed`,
    plural(warnings, 'warning'),
  ];
  const canResume = done < total && !flags.combine;
  const rest = canResume ? ` ${total - done} are left: run again with --resume.` : '';
  process.stderr.write(`${plural(total, noun)}: ${counts.join(', ')}, in ${seconds} s.${rest}\n`);
}
