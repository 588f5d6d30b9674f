import type { Data } from '@liquid-pipette/core/internal';
import { emptyMap } from '../emptyMap.js';
import { AUDIO_TRACK, TIMED_TEXT_TRACK, VIDEO_TRACK } from '../model/model.js';
import type { ObjectType } from '../model/ModelType.js';
import type { StoredTrack } from '../model/records.js';

/** Each computed property of a media item, from the stored field that the model names for it. */
export const COMPUTED: Readonly<Record<string, (stored: never) => unknown>> = {
  locator,
  videoTrack,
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

function tracksOf(all: StoredTrack[], type: string): StoredTrack[] {
  return all.filter((track) => track.type === type).sort((a, b) => a.index - b.index);
}

/** @param first The first track of its type. */
function viewOf(track: StoredTrack, model: ObjectType, first = track): Data {
  const view: Data = { rawIndex: track.index, typeBasedIndex: track.index - first.index };
  for (const name in model.fields) view[name] ??= track[name] ?? undefined;
  return view;
}

function videoTrack(all: StoredTrack[]): Data | undefined {
  const first = tracksOf(all, 'video')[0];
  return first && viewOf(first, VIDEO_TRACK);
}

function byTag(all: StoredTrack[], type: string, model: ObjectType): Record<string, Data[]> {
  const tagged = emptyMap<Data[]>();
  const tracks = tracksOf(all, type);
  tracks.forEach((track) => {
    const view = viewOf(track, model, tracks[0]);
    track.tags?.forEach((tag) => {
      const views = tagged[tag];
      if (!views) tagged[tag] = [view];
      else if (views.at(-1) !== view) views.push(view);
    });
  });
  return tagged;
}
