import { fieldsOf, scalar, type Field, type ModelType, type ObjectType } from './ModelType.js';

const id = scalar('id');
const number = scalar('number');
const date = scalar('date');
const code = scalar('code');
const label = scalar('label');
const text = scalar('text');
const json: ModelType = { kind: 'json' };

function object(name: string, fields: Record<string, Field>, open = false): ObjectType {
  return { kind: 'object', name, fields, open };
}

const storedObject = object('stored object', {}, true);
const storedObjects: ModelType = { kind: 'list', of: storedObject };
const boundingBox = object('bounding box', fieldsOf(number, 'height width'), true);

const attributes: Field = {
  type: {
    kind: 'map',
    key: 'locale',
    of: { kind: 'map', key: 'attribute', of: { kind: 'attribute' } },
  },
  about: 'Descriptive metadata. The locale of what is not localised is `global`.',
};

const indexes: Record<string, Field> = {
  rawIndex: { type: number, about: 'Its index among all tracks.' },
  typeBasedIndex: { type: number, about: 'Its index less that of the first track of its type.' },
};

export const VIDEO_TRACK = object('video track', { ...indexes, codec: { type: code } });
export const AUDIO_TRACK = object('audio track', {
  ...indexes,
  codec: { type: code },
  channels: { type: number },
});
export const TIMED_TEXT_TRACK = object('timed text track', {
  ...indexes,
  language: { type: code, about: 'As probed.' },
  preferredLanguage: { type: code, about: 'As set by an operator.' },
});

function tracksByTag(track: ObjectType): Field {
  const type: ModelType = { kind: 'map', key: 'track tag', of: { kind: 'list', of: track } };
  return { type, from: 'tracks' };
}

const LOCATOR = object('locator', {
  dirname: { type: label, about: 'The URL up to its last slash.' },
  basename: { type: label, about: 'The file name without its last extension.' },
  extname: { type: label, about: 'That extension, with its dot.' },
  url: { type: label },
});

const USER_PROPERTIES = object(
  'set of user properties',
  {
    ...fieldsOf(code, 'language targetTimecodeFormat transcodeHash'),
    timeDelta: { type: number },
    boundingBox: { type: boundingBox },
    inputClipping: { type: storedObject },
    tracks: { type: json },
    adBreaks: { type: { kind: 'list', of: object('ad break', fieldsOf(code, 'timecode'), true) } },
  },
  true,
);

const MARKER = object('marker', {
  frame: { type: object('frame range', fieldsOf(number, 'in out duration')) },
  timecode: { type: object('timecode range', fieldsOf(code, 'in out duration')) },
});

const CLIP = object(
  'extraction clip',
  { ...fieldsOf(label, 'name location filename'), markers: { type: { kind: 'list', of: MARKER } } },
  true,
);

export const MEDIA_ITEM = object(
  'media item',
  {
    ...fieldsOf(
      id,
      `id organizationId createdById updatedById statusUpdatedById entityTypeId generatorWorkflowId
       virtualFolderId titleId parentId demuxProfileId transcoderProfileId entityId`,
    ),
    ...fieldsOf(label, 'filename basename path locatorUrl'),
    size: { type: number, about: 'In bytes. It is a real field, and not a count.' },
    ...fieldsOf(number, 'sizeGB duration frameRate frameRateNumerator frameRateDenominator'),
    ...fieldsOf(
      code,
      `md5 sha1 etag mimeType extension language type origin status generatedReason imfEssenceType
       definition codec startTimecode endTimecode`,
    ),
    ...fieldsOf(text, 'notes qcNotes'),
    ...fieldsOf(date, 'createdAt updatedAt deletedAt statusUpdatedAt'),
    ...fieldsOf(scalar('boolean'), 'requireDrm readOnly playable isIngested ingested'),
    ...fieldsOf(
      json,
      `info mediainfoProperties autoQcProperties fileLocator mxfIndexLocator pHashLocator
       sceneDetectionLocator errors customFields trackingProperties`,
    ),
    languages: { type: { kind: 'list', of: code } },
    tracks: { type: storedObjects },
    properties: {
      type: object(
        'probe result',
        {
          format: { type: storedObject },
          streams: { type: storedObjects },
          boundingBox: { type: boundingBox },
        },
        true,
      ),
    },
    userProperties: { type: USER_PROPERTIES },
    extractionClips: { type: { kind: 'list', of: CLIP } },
    trim: {
      type: object('trim', fieldsOf(code, 'inpoint_asset_tc outpoint_asset_tc')),
      about: 'Where the video was trimmed in the Workbench.',
    },
    crop: {
      type: object('crop', fieldsOf(number, 'left right top bottom')),
      about: 'How the picture was cropped in the Workbench.',
    },
    locator: { type: LOCATOR, from: 'locatorUrl', about: 'Where the file is stored, in parts.' },
    videoTrack: { type: VIDEO_TRACK, from: 'tracks', about: 'The first video track.' },
    audioTracks: tracksByTag(AUDIO_TRACK),
    timedTextTracks: tracksByTag(TIMED_TEXT_TRACK),
    attributes,
  },
  true,
);

export const TITLE: ObjectType = object('title', {
  ...fieldsOf(id, 'id parentId organizationId entityTypeId createdById updatedById'),
  name: { type: text, about: "The title's name." },
  slug: { type: code, about: 'A name for addresses, which Connect generates.' },
  houseId: { type: label, about: "The title's House ID." },
  ...fieldsOf(date, 'createdAt updatedAt'),
  attributes,
  tags: {
    type: { kind: 'map', key: 'tag', of: MEDIA_ITEM },
    about: 'The first media item with each tag.',
  },
  parent: {
    get type() {
      return TITLE;
    },
    from: 'parentId',
    about: 'The title one level up, such as the season of an episode. Repeat it for each level.',
  },
});

/** Connect's template model. Fetching, checking and the reference page all read it. */
export const ROOT = object('template', {
  entity: { type: TITLE, about: 'The title that the template is rendered for.' },
});
