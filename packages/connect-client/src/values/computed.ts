import { AUDIO_TRACK, TIMED_TEXT_TRACK, VIDEO_TRACK } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { StoredTrack } from '../model/records.js';
import { emptyMap, type Data } from '../objects.js';

/** Each computed property of a media item, from the stored field that the model names for it. */
export const COMPUTED: Readonly<Record<string, (stored: never) => unknown>> = {
  locator,
  videoTrack: (tracks: StoredTrack[]) => tracksOf(tracks, 'video', VIDEO_TRACK)[0]?.view,
  audioTracks: (tracks: StoredTrack[]) => byTag(tracks, 'audio', AUDIO_TRACK),
  timedTextTracks: (tracks: StoredTrack[]) => byTag(tracks, 'timedText', TIMED_TEXT_TRACK),
};

// Not through `URL`, which would percent-encode the spaces in an S3 key.
function locator(url: string): Data {
  const path = /^https?:/i.test(url) ? url.replace(/[?#].*/s, '') : url;
  const slash = path.lastIndexOf('/');
  const name = path.slice(slash + 1);
  const dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length;
  const dirname = path.slice(0, Math.max(slash, 0));
  return { dirname, basename: name.slice(0, dot), extname: name.slice(dot), url };
}

function tracksOf(
  all: StoredTrack[],
  type: string,
  model: ObjectType,
): { tags: string[]; view: Data }[] {
  const tracks = all.filter((track) => track.type === type).sort((a, b) => a.index - b.index);
  const first = tracks[0]?.index ?? 0;
  return tracks.map((track) => {
    const view: Data = { rawIndex: track.index, typeBasedIndex: track.index - first };
    for (const name in model.fields) view[name] ??= track[name] ?? undefined;
    return { tags: track.tags ?? [], view };
  });
}

function byTag(all: StoredTrack[], type: string, model: ObjectType): Record<string, Data[]> {
  const tagged = emptyMap<Data[]>();
  for (const { tags, view } of tracksOf(all, type, model)) {
    for (const tag of new Set(tags)) (tagged[tag] ??= []).push(view);
  }
  return tagged;
}
