import { TYPED_NAME } from '../data/replaceData.js';
import type { Draft, Place } from '../keep/Draft.js';

const WHEN: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' };
const EXCERPT_LENGTH = 80;

export function nameOf(draft: Draft): string {
  const { name, source, place, data } = draft;
  if (place) return place.role === 'own data' ? (data?.name ?? TYPED_NAME) : place.path;
  return name ?? source?.name ?? (excerptOf(draft) || 'No text');
}

/** Every XML template starts with the same declaration. */
export function excerptOf({ text }: Draft): string {
  const start = text.slice(0, 10 * EXCERPT_LENGTH).replace(/<\?xml[^>]*>/, '');
  return start.replace(/\s+/g, ' ').trim().slice(0, EXCERPT_LENGTH);
}

export function detailsOf({ time, place, data }: Draft): string {
  const details = [
    time && new Date(time).toLocaleString(undefined, WHEN),
    place ? describePlace(place) : data && `with ${data.name}`,
  ];
  return details.filter(Boolean).join(' · ');
}

function describePlace({ folder, role, keptFrom }: Place): string {
  if (role === 'own data') return `data for ${folder}`;
  return `${keptFrom ? 'set aside' : 'unsaved'} in ${folder}`;
}
