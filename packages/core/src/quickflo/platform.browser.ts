import { blake2b, blake2s } from '@noble/hashes/blake2.js';
import { hmac } from '@noble/hashes/hmac.js';
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512, sha512_224, sha512_256 } from '@noble/hashes/sha2.js';
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js';
import { bytesToHex, utf8ToBytes, type CHash } from '@noble/hashes/utils.js';
import type { Host } from './Host.js';

/** By Node's names. Web Crypto's digests are of no use to a filter, since they are asynchronous. */
const HASHES = {
  md5,
  sha1,
  sha224,
  sha256,
  sha384,
  sha512,
  'sha512-224': sha512_224,
  'sha512-256': sha512_256,
  'sha3-224': sha3_224,
  'sha3-256': sha3_256,
  'sha3-384': sha3_384,
  'sha3-512': sha3_512,
  ripemd160,
  blake2b512: blake2b,
  blake2s256: blake2s,
};

const hashNamed = (algorithm: string): CHash => HASHES[algorithm as keyof typeof HASHES];

export const host: Host = {
  hasHash: (algorithm) => Object.hasOwn(HASHES, algorithm),
  hash: (algorithm, text) => bytesToHex(hashNamed(algorithm)(utf8ToBytes(text))),
  hmac: (algorithm, key, text) =>
    bytesToHex(hmac(hashNamed(algorithm), utf8ToBytes(key), utf8ToBytes(text))),
  loadPhones: () => undefined,
  phonesAdvice: 'import libphonenumber-js, and give it as the option "phones".',
};
