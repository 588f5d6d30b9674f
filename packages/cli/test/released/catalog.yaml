# An invented series, for the examples in this folder.
version: 1

attributes:
  Title: { type: String, required: true }
  Synopsis: { type: String, required: true }
  Tagline: { type: String }
  Genres: { type: Array }
  Rating: { type: String }
  Number: { type: Number }
  Premiere: { type: Date }
  Captioned: { type: Boolean }
  Poster: { type: File }
  Promo: { type: Tag }
  Next: { type: Reference }

titles:
  - id: north-line
    name: North Line
    slug: north-line
    houseId: NL
    attributes:
      en_US: { Title: North Line }
      de_DE: { Title: Nordlinie }
      fr_FR: { Title: Ligne du Nord }
      global: { Genres: [Documentary, Travel], Rating: TV-G }

  - id: season-2
    parentId: north-line
    name: Season 2
    houseId: NL-S2
    attributes:
      global: { Number: 2 }

  - id: ep-201
    parentId: season-2
    name: Ice & Iron
    slug: ice-and-iron
    houseId: NL-201
    createdAt: 2025-09-01T08:15:00Z
    attributes:
      en_US:
        Title: Ice & Iron
        Synopsis: The ore train they call "the long night" crosses the Arctic Circle.
        Tagline: 68 wagons, one track
        Poster: poster-201
        Promo: Trailer
        Next: ep-202
      de_DE:
        Title: Eis & Eisen
        Synopsis: Ein Erzzug überquert den Polarkreis.
      fr_FR:
        Title: Glace et fer
        Synopsis: Un train de minerai franchit le cercle polaire.
      global: { Number: 1, Premiere: 2026-01-12T20:00:00Z, Captioned: true }

  - id: ep-202
    parentId: season-2
    name: The Thaw
    slug: the-thaw
    houseId: NL-202
    createdAt: 2025-09-08T08:15:00Z
    attributes:
      en_US:
        Title: The Thaw
        Synopsis: Meltwater threatens the oldest bridge on the line.
      de_DE:
        Title: Tauwetter
        Synopsis: Schmelzwasser bedroht die älteste Brücke der Strecke.
      fr_FR:
        Title: Le dégel
        Synopsis: La fonte des neiges menace le plus vieux pont de la ligne.
      global: { Number: 2, Premiere: 2026-01-19T20:00:00Z, Captioned: false }

files:
  - id: master-201
    titleId: ep-201
    role: source
    tags: [Master]
    filename: NL201_master.mov
    size: 61203283968
    locatorUrl: s3://example-ingest/north-line/NL201_master.mov
    trim: { inpoint_asset_tc: 10:00:00:00, outpoint_asset_tc: 10:44:12:00 }
    crop: { left: 0, right: 0, top: 60, bottom: 60 }
    tracks:
      - { index: 0, type: video, codec: prores }
      - { index: 1, type: audio, codec: pcm_s24le, channels: 6, tags: [Surround] }
      - { index: 2, type: audio, codec: pcm_s24le, channels: 2, tags: [Stereo] }
    extractionClips:
      - name: opening
        location: s3://example-clips/north-line
        filename: NL201_opening.mp4
        markers:
          - frame: { in: 0, out: 749, duration: 750 }
            timecode: { in: 10:00:00:00, out: 10:00:29:24, duration: 00:00:30:00 }
      - name: summit
        location: s3://example-clips/north-line
        filename: NL201_summit.mp4
        markers:
          - frame: { in: 45000, out: 45499, duration: 500 }
            timecode: { in: 10:30:00:00, out: 10:30:19:24, duration: 00:00:20:00 }

  - id: feature-201
    titleId: ep-201
    role: deliverable
    tags: [Feature]
    filename: NL201_HD.ts
    size: 4972134400
    md5: 5d1c0b7e9a3f4c62b8e07a41d93f6c25
    locatorUrl: s3://example-delivery/north-line/NL201_HD.ts
    tracks:
      - { index: 0, type: video, codec: h264 }
      - { index: 1, type: audio, codec: ac3, channels: 6, tags: [Main] }
    userProperties:
      adBreaks: [{ timecode: 00:11:20:00 }, { timecode: 00:29:45:10 }]

  - id: trailer-201
    titleId: ep-201
    tags: [Trailer]
    filename: NL201_trailer.mp4

  - id: poster-201
    titleId: ep-201
    filename: NL201_poster.jpg

  - id: feature-202
    titleId: ep-202
    role: deliverable
    tags: [Feature]
    filename: NL202_HD.ts
    size: 4861722624
    md5: a07f3e51c2d84b9690b1e6d2f47c8a13
    locatorUrl: s3://example-delivery/north-line/NL202_HD.ts
    tracks:
      - { index: 0, type: video, codec: h264 }
      - { index: 1, type: audio, codec: aac, channels: 2, tags: [Main] }
