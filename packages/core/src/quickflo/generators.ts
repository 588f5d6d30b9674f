import { bytesToBase64 } from './base64.js';
import { randomBytes, randomFloat, randomInts } from './random.js';

export type Clock = () => Date;

const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const SYMBOLS = '!@#$%^&*-_=+';
/** Where each token's digits are in an ISO timestamp. */
const ISO_PARTS: Record<string, [number, number]> = {
  YYYY: [0, 4],
  YY: [2, 4],
  MM: [5, 7],
  DD: [8, 10],
  HH: [11, 13],
  mm: [14, 16],
  ss: [17, 19],
  SSS: [20, 23],
};

export function password(length: number, symbols: boolean): string {
  const alphabet = symbols ? ALPHANUMERIC + SYMBOLS : ALPHANUMERIC;
  return randomInts(length, alphabet.length)
    .map((index) => alphabet.charAt(index))
    .join('');
}

export function randomHex(length: number): string {
  const bytes = randomBytes(Math.ceil(length / 2));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
    .join('')
    .slice(0, length);
}

export function randomBase64(bytes: number): string {
  return bytesToBase64(randomBytes(bytes));
}

/** Version 4. A page that is not served over HTTPS has no `crypto.randomUUID`. */
function uuid(): string {
  const variant = randomInts(1, 4)
    .map((index) => '89ab'.charAt(index))
    .join('');
  return randomHex(30).replace(/^(.{8})(.{4})(.{3})(.{3})/, `$1-$2-4$3-${variant}$4-`);
}

/** In UTC. Text in square brackets is kept as it is. */
export function formatTime(time: Date, format: string): string {
  const iso = time.toISOString();
  return format.replace(
    /\[([^\]]*)\]|YYYY|YY|MM|DD|HH|mm|ss|SSS/g,
    (token, literal: string | undefined) => literal ?? iso.slice(...(ISO_PARTS[token] ?? [])),
  );
}

/** `$util`. LiquidJS calls a function where a path meets one, so each use is fresh. */
export function utilities(clock: Clock): Record<string, () => unknown> {
  return {
    uuid,
    now: () => clock().toISOString(),
    timestamp: () => clock().getTime(),
    timestampSeconds: () => Math.floor(clock().getTime() / 1000),
    today: () => formatTime(clock(), 'YYYY-MM-DD'),
    fileTimestamp: () => formatTime(clock(), 'YYYY-MM-DD_HHmmss'),
    random: () => randomInts(1, 101)[0],
    randomFloat,
    password: () => password(16, true),
    randomHex: () => randomHex(32),
    randomBase64: () => randomBase64(32),
    emptyObject: () => ({}),
    emptyArray: () => [],
    true: () => true,
    false: () => false,
    null: () => null,
  };
}
