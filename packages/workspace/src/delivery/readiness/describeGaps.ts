import { plural, shorten } from '@liquid-pipette/core/internal';
import { firstFew } from '../report/firstFew.js';
import type { GapGroup, Overview } from './findGaps.js';
import type { Readiness } from './Readiness.js';

const WORST = 5;
const MAX_MESSAGE_LENGTH = 300;

/** How many are ready, and the worst gaps. */
export function shortForm(readiness: Readiness, overview: Overview): string[] {
  const { groups } = overview;
  const worst = groups
    .slice(0, WORST)
    .map(
      (group) =>
        `  ${group.label} ${describeEffect(group, readiness.noun)}. ${describeCause(group, readiness.noun)}`,
    );
  const rest = groups.length > WORST ? [`  And ${groups.length - WORST} more.`] : [];
  return [describeShare(readiness, overview), ...worst, ...rest];
}

export function describeShare(
  { titles, noun }: Pick<Readiness, 'titles' | 'noun'>,
  { ready, withWarnings }: Overview,
): string {
  // Rounded down, so that only all of them are 100%.
  const share = titles.length ? ` (${Math.floor((ready * 1000) / titles.length) / 10}%)` : '';
  const warned = withWarnings ? `, ${withWarnings} of them with warnings` : '';
  const verb = ready === 1 || titles.length === 1 ? 'is' : 'are';
  return `${ready} of ${plural(titles.length, noun)} ${verb} ready${share}${warned}.`;
}

function describeEffect({ blocked, warned }: GapGroup, noun: string): string {
  const effects = [
    ...(blocked.size ? [`blocks ${plural(blocked.size, noun)}`] : []),
    ...(warned.size ? [`is a warning for ${plural(warned.size, noun)}`] : []),
  ];
  return effects.join(', and ');
}

export function describeCause({ gaps, blocked, warned }: GapGroup, noun: string): string {
  const { lack, message = '' } = gaps[0]?.problem ?? {};
  if (!lack) {
    const titles = firstFew([...blocked, ...warned]);
    return `${titles}${gaps.length > 1 ? ', for example' : ''}: ${shorten(message, MAX_MESSAGE_LENGTH)}`;
  }
  const named = gaps.slice(0, WORST).map(({ problem, blocked, warned }) => {
    const count = blocked.size + warned.size;
    const { id, type, name } = problem.lack?.on ?? lack.on;
    // A spreadsheet's media items have made-up ids.
    const known = type === 'media item' && name ? `"${id}" (${name})` : `"${id}"`;
    return `${known}${count > 1 ? ` (${plural(count, noun)})` : ''}`;
  });
  const more = gaps.length > WORST ? ` and ${gaps.length - WORST} more` : '';
  const hint = / Did you mean .*\?/.exec(message)?.[0] ?? '';
  return `It is missing on ${named.join(', ')}${more}.${hint}`;
}
