import type { Location } from '@liquid-pipette/core';

/** The same for every location that starts at one place. */
export function keyOf({ file, start }: Location): string {
  return `${file}:${start}`;
}
