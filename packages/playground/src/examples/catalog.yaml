# An invented series. Change a value, or drop a file of your own on the page.
version: 1

attributes:
  Title: { type: String }
  Synopsis: { type: String }
  Genres: { type: Array }
  Rating: { type: String }
  Number: { type: Number }
  Premiere: { type: Date }

titles:
  - id: ep-201
    parentId: season-2
    name: Ice & Iron
    slug: ice-and-iron
    houseId: NL-201
    attributes:
      en_US:
        Title: Ice & Iron
        Synopsis: An ore train crosses the Arctic Circle.
      de_DE:
        Title: Eis & Eisen
        Synopsis: Ein Erzzug überquert den Polarkreis.
      global: { Number: 1, Premiere: 2026-01-12T20:00:00Z }

  - id: ep-202
    parentId: season-2
    name: The Thaw
    slug: the-thaw
    houseId: NL-202
    attributes:
      en_US:
        Title: The Thaw
        Synopsis: Meltwater threatens the oldest bridge, and the timetable.
      de_DE:
        Title: Tauwetter
        Synopsis: Schmelzwasser bedroht die älteste Brücke.
      global: { Number: 2, Premiere: 2026-01-19T20:00:00Z }

  - id: season-2
    parentId: north-line
    name: Season 2
    houseId: NL-S2
    attributes:
      global: { Number: 2 }

  - id: north-line
    name: North Line
    slug: north-line
    houseId: NL
    attributes:
      en_US: { Title: North Line }
      global: { Genres: [Documentary, Travel], Rating: TV-G }

files:
  - id: master-201
    titleId: ep-201
    tags: [Master]
    filename: NL201_master.mov
    size: 61203283968
    locatorUrl: s3://example-ingest/NL201_master.mov
    tracks:
      - { index: 0, type: video, codec: prores }
      - { index: 1, type: audio, codec: pcm_s24le, channels: 2, tags: [Stereo] }

  - id: master-202
    titleId: ep-202
    tags: [Master]
    filename: NL202_master.mov
    size: 59861722624
    locatorUrl: s3://example-ingest/NL202_master.mov
    tracks:
      - { index: 0, type: video, codec: prores }
      - { index: 1, type: audio, codec: pcm_s24le, channels: 2, tags: [Stereo] }
