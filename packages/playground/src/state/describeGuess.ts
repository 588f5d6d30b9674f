import { nameOfEncoding, type Original } from '@liquid-pipette/formats/internal';

/** For a file in which nothing says what its encoding is. */
export function describeGuess(name: string, { encoding }: Original): string {
  return `${name} is not UTF-8, and was read as ${nameOfEncoding(encoding)}. If its accents look wrong, save it as UTF-8.`;
}
