/** Where a value stands, by the keys that lead to it. */
export interface Naming {
  /** Its own key, or for an item that of its list. */
  name: string;
  /** The key or the noun of the object that holds it. */
  owner: string;
  /** Picks among the examples, so that items, ancestors and locales differ. */
  variant: number;
}

type Row<T> = readonly [lastWords: RegExp, examples: readonly T[]];

// `#` is the item's number. Addresses are in ranges that are kept for examples.
const TEXTS: readonly Row<string>[] = [
  [/e ?mail( address)?$/, ['customer#@example.com']],
  [/locator url$/, ['s3://example-bucket/sample/file-#.mov']],
  [/(image|photo|avatar|logo|thumbnail|src)( url)?$/, ['https://example.com/image-#.jpg']],
  [/(url|uri|link|href|website)$/, ['https://example.com/page-#']],
  [/(phone|mobile|fax)( number)?$/, ['+1 202 555 010#']],
  [/^(outpoint|end).* (timecode|tc)$|^timecode out$/, ['01:45:00:00']],
  [/(timecode|tc)$|^timecode (in|duration)$/, ['01:00:00:00', '01:12:30:00', '01:24:45:12']],
  [/file ?name$/, ['file-#.mov']],
  [/basename$/, ['file-#']],
  [/extname$/, ['.mov']],
  [/extension$/, ['mov']],
  [/(dirname|location)$/, ['s3://example-bucket/sample']],
  [/(folder|path)$/, ['media/sample/folder-#']],
  [/(first|given) ?name$|name first$/, ['Alex', 'Sam']],
  [/(last|family|sur) ?name$|name last$/, ['Example']],
  [/mime type$/, ['video/quicktime']],
  [/^video track codec$/, ['prores']],
  [/codec$/, ['aac', 'ac3']],
  [/(md5|etag|hash|checksum)$/, ['9e107d9d372bb6826bd81d3542a419d#']],
  [/sha1$/, ['2fd4e1c67a2d28fced849ee1bb76e7391b93eb1#']],
  [/locale$/, ['en_US', 'de_DE', 'fr_FR']],
  [/(language|lang)$/, ['en', 'de', 'fr']],
  [/(country|territory|region)( code| of origin)?$/, ['US', 'DE', 'FR']],
  [/currency( code)?$/, ['USD', 'EUR']],
  [/city$/, ['Lisbon', 'Oslo']],
  [/(street|address|address\d)$/, ['# Example Street']],
  [/(zip|postcode|postal code)$/, ['1000#']],
  [/colou?r$/, ['blue', 'green']],
  [/(genre|category)$/, ['Drama', 'Comedy', 'Documentary']],
  [/^track tag$/, ['Stereo', 'Surround']],
  [/rating$/, ['TV-PG', 'TV-14']],
  [/(status|state)$/, ['active', 'pending']],
  [/(slug|handle)$/, ['sample-#']],
  [/(^| )(id|sku|code|ref|reference|key|uid|uuid)$/, ['SAMPLE-00#']],
  [/(upc|ean|isbn|barcode)$/, ['01234567890#']],
  [/copyright$/, ['2025 Example Studio']],
  [/(company|studio|provider|publisher|vendor|brand)( name)?$/, ['Example Studio']],
  [
    /(synopsis|summary|description|body|content|text|message|note|comment|excerpt|tagline)( (short|long))?$/,
    ['A few words that stand in for the real text.', 'Some more words, in place of the real ones.'],
  ],
  [/^title$/, ['The Long Night', 'Low Tide', 'Northern Lights']],
];

const NUMBERS: readonly Row<number>[] = [
  [/(price|amount|total|subtotal|cost|balance|fee|tax|discount)$/, [19.5, 42.25]],
  [/year$/, [2025, 2024]],
  [/(duration|runtime|run time|seconds)$/, [2700, 1500]],
  [/frame rate( numerator)?$/, [25]],
  [/denominator$/, [1]],
  [/width$/, [1920]],
  [/height$/, [1080]],
  [/channel$/, [2, 6]],
  [/^(size|byte)$/, [1048576, 2097152]],
  [/(^| )age$/, [34, 28]],
  [/(^| )(episode|season|number|no|index|position|rank|page)$/, [1, 2, 3]],
  [/(^| )(count|quantity|qty|limit|score|weight|percent|rate)$/, [3, 2]],
];

const DATE = /(date|time|day|premiere|start|end|expiry|deadline| at| on)$/;
const FLAG = /^(is|has|can|should|show|enable|use)\b|(enabled|disabled|visible)$/;

/** `createdAt` and `Created_At` are both `created at`. */
function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .toLowerCase();
}

export function isPlural(name: string): boolean {
  return /[^siu]s$|^(children|people|cast)$|list$/.test(wordsOf(name)) && !/series$/i.test(name);
}

function singular(name: string): string {
  const words = wordsOf(name);
  if (words === 'children') return 'child';
  return isPlural(name) ? words.replace(/ies$/, 'y').replace(/s$/, '') : words;
}

function lookUp<T>(rows: readonly Row<T>[], { name, owner, variant }: Naming): T | undefined {
  const spellings = [wordsOf(name), singular(name), wordsOf(`${owner} ${name}`)];
  const [, examples] =
    rows.find(([pattern]) => spellings.some((words) => pattern.test(words))) ?? [];
  return examples?.[variant % examples.length];
}

/** The type that a name suggests, where its uses allow several. */
export function typeSuggestedBy(naming: Naming): 'string' | 'number' | 'boolean' | undefined {
  if (FLAG.test(wordsOf(naming.name))) return 'boolean';
  if (lookUp(TEXTS, naming) !== undefined || isDateName(naming)) return 'string';
  return lookUp(NUMBERS, naming) === undefined ? undefined : 'number';
}

export function isPersonName({ name }: Naming): boolean {
  return /name$/.test(wordsOf(name));
}

export function isDateName({ name }: Naming): boolean {
  return DATE.test(wordsOf(name)) && !/run ?time$/.test(wordsOf(name));
}

export function exampleText(naming: Naming): string {
  const { name, owner, variant } = naming;
  const known = lookUp(TEXTS, naming);
  if (known !== undefined) return known.replace('#', String((variant % 9) + 1));
  const noun = singular(wordsOf(name) === 'name' && owner ? owner : name) || 'text';
  return `Sample ${noun}${variant ? ` ${variant + 1}` : ''}`;
}

export function exampleKey({ name, variant }: Naming): string {
  return `${singular(name).replaceAll(' ', '_') || 'key'}_${variant + 1}`;
}

export function exampleNumber(naming: Naming): number {
  return lookUp(NUMBERS, naming) ?? naming.variant + 2;
}

/** An end comes after a start. */
export function exampleDate({ name, variant }: Naming): string {
  const year = /(end|until|expir|due)/i.test(name) ? 2026 : 2025;
  return new Date(Date.UTC(year, 2, 14 + 7 * variant, 9, 30)).toISOString().replace('.000', '');
}
