/** The most that `getRandomValues` fills in one call. */
const QUOTA = 65_536;

export function randomBytes(count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let at = 0; at < bytes.length; at += QUOTA)
    crypto.getRandomValues(bytes.subarray(at, at + QUOTA));
  return bytes;
}

/** Whole numbers below `bound`, which is at most 256. */
export function randomInts(count: number, bound: number): number[] {
  // Bytes from here up would favour the low numbers.
  const firstUnfair = 256 - (256 % bound);
  const numbers: number[] = [];
  while (count - numbers.length >= 1) {
    for (const byte of randomBytes(count - numbers.length))
      if (byte < firstUnfair) numbers.push(byte % bound);
  }
  return numbers;
}

/** From 0 up to, but not including, 1. */
export function randomFloat(): number {
  return randomBytes(6).reduce((fraction, byte) => (fraction + byte) / 256, 0);
}
