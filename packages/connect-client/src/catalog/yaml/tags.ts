import { isRecord } from '@liquid-pipette/core/internal';
import { CORE_SCHEMA, type DocumentEvent } from 'js-yaml';

/** The value that a tag gives, or what it would need to give one. */
export type Tagged = { value: unknown } | { needs: string };

const STANDARD = 'tag:yaml.org,2002:';
const CORE_TAGS = ['int', 'float', 'bool', 'null'];
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:T|[ \t]+)(\d\d?):(\d\d?):(\d\d?)(?:\.(\d+))?[ \t]*(?:Z|([-+])(\d\d?)(?::(\d\d))?)?)?$/i;

/** The name of one of YAML's own tags, such as `int`, however it is spelt. Any other tag gives ''. */
export function standardTag(written: string, { directives }: DocumentEvent): string {
  const [, verbatim, handle = '', suffix] = /^!<(.*)>$|^(!(?:.*!)?)(.*)/.exec(written) ?? [];
  let prefix = handle === '!!' ? STANDARD : handle;
  for (const one of directives)
    if (one.kind === 'tag' && one.handle === handle) prefix = one.prefix;
  const name = verbatim ?? prefix + suffix;
  const tag = name.startsWith(STANDARD) ? name.slice(STANDARD.length) : '';
  // A file that declares YAML 1.1 is read as 1.2 too, with only the types of its core schema.
  const isOld = directives.some((one) => one.kind === 'yaml' && one.version === '1.1');
  return isOld && !CORE_TAGS.includes(tag) ? '' : tag;
}

/** A value stays text if its tag is unknown, as `!Ref` is, or does not fit, as in `!!int many`. */
export function taggedScalar(tag: string, text: string): Tagged {
  if (tag === 'timestamp') return toDate(text);
  if (tag === 'binary') return toBytes(text);
  const { value, tag: found } = CORE_SCHEMA.resolveImplicitScalarTag(text);
  return { value: found.tagName === STANDARD + tag ? value : text };
}

export function taggedCollection(tag: string, value: object): Tagged {
  if (!Array.isArray(value)) {
    if (tag !== 'set') return { value };
    const hasValues = Object.values(value).some((one) => one !== null);
    return hasValues ? { needs: 'keys with no values' } : { value: new Set(Object.keys(value)) };
  }
  if (tag !== 'omap' && tag !== 'pairs') return { value };
  const pairs = value.flatMap((item: unknown): [string, unknown][] =>
    isRecord(item) ? Object.entries(item) : [[String(item ?? ''), null]],
  );
  if (pairs.length > value.length) return { needs: 'one key in each item' };
  if (tag === 'pairs') return { value: pairs.map((pair) => Object.fromEntries([pair])) };
  const map = new Map(pairs);
  return map.size < pairs.length ? { needs: 'each key only once' } : { value: map };
}

function toDate(text: string): Tagged {
  const match = TIMESTAMP.exec(text);
  if (!match) return { needs: 'a date, such as 2024-01-31' };
  const part = (at: number): number => Number(match[at] ?? 0);
  const ms = Number((match[7] ?? '').padEnd(3, '0').slice(0, 3));
  const zone = (match[8] === '-' ? -1 : 1) * (part(9) * 60 + part(10));
  const time = Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - zone, part(6), ms);
  return { value: new Date(time) };
}

/** A Buffer prints as its text. A browser has none. */
function toBytes(text: string): Tagged {
  if (typeof Buffer === 'function') return { value: Buffer.from(text, 'base64') };
  try {
    return { value: Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)) };
  } catch {
    return { needs: 'Base64 text' };
  }
}
