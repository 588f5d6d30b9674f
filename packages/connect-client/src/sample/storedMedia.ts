import { isObject, type Data } from '@liquid-pipette/core/internal';
import type { StoredTrack } from '../model/records.js';

/** The URL from which a locator is computed. */
export function locatorUrlOf(locator: Data, id: string): string {
  const { dirname = 's3://example-bucket/sample', basename = id, extname = '.mov' } = locator;
  return `${String(dirname)}/${String(basename)}${String(extname)}`;
}

/** The stored tracks from which a media item's video, audio and timed text tracks are computed. */
export function tracksOf(file: Data): StoredTrack[] {
  const video = isObject(file['videoTrack']) ? [{ ...file['videoTrack'], type: 'video' }] : [];
  const tracks: Data[] = [
    ...video,
    ...byTag(file['audioTracks'], 'audio'),
    ...byTag(file['timedTextTracks'], 'timedText'),
  ];
  // What the template reads of the stored list itself, every track must have.
  const raw = objectsIn(file['tracks']);
  const all = tracks.length
    ? tracks.map((track, at) => ({ ...raw[at % raw.length], ...track }))
    : raw;
  return all.map((track, index) => {
    const stored = Object.entries(track).filter(
      ([name]) => !/^(?:index|rawIndex|typeBasedIndex)$/.test(name),
    );
    const tags = Array.isArray(track['tags']) ? track['tags'].map(String) : undefined;
    return { index, ...Object.fromEntries(stored), type: String(track['type'] ?? 'audio'), tags };
  });
}

function byTag(tagged: unknown, type: string): Data[] {
  return Object.entries(isObject(tagged) ? tagged : {}).flatMap(([tag, tracks]) =>
    objectsIn(tracks).map((track) => ({ type, tags: [tag], ...track })),
  );
}

function objectsIn(list: unknown): Data[] {
  return Array.isArray(list) ? list.map((item: unknown) => (isObject(item) ? item : {})) : [];
}
