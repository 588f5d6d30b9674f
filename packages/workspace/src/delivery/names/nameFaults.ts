import { isDeviceName } from '@liquid-pipette/core/internal';
import { byteLength } from '../byteLength.js';

export const TEMPORARY = /^\.pipette-(\d+)\.(?:tmp|new)$/;

const MAX_NAME_BYTES = 255;
const PLAIN = /^\w[\w .-]{0,253}\w$/;

/** Most names are like this: valid everywhere, with no folder, and in one Unicode form. */
export function isPlain(name: string): boolean {
  return PLAIN.test(name) && !isDeviceName(name);
}

/** Why no disk should get this name. */
export function faultOfName(name: string): string | undefined {
  const parts = name.split('/');
  if (parts.some((part) => /^[.\s\p{Cf}]*$/u.test(part)))
    return parts.length > 1 ? 'has a part that is blank or only dots' : 'is blank or only dots';
  if (/[\\\p{Cc}]/u.test(name)) return 'holds a backslash or a control character';
  if (parts.some((part) => TEMPORARY.test(part)))
    return "is reserved for Pipette's temporary files";
  return parts.some((part) => byteLength(part) > MAX_NAME_BYTES) ? 'is too long' : undefined;
}

/** The same for names that some common disk takes for one. */
export function diskKey(name: string): string {
  if (PLAIN.test(name)) return name.toLowerCase();
  // Every lone surrogate is written as the same replacement character.
  const written = name.replace(/\p{Cs}/gu, '\ufffd');
  // Through upper case, so that letters with two small forms, such as sigma, meet.
  const folded = written.normalize().toLowerCase().toUpperCase().toLowerCase().normalize();
  return folded.replace(/[. ]+(?=\/|$)/g, '');
}
