/* eslint-disable no-restricted-globals -- a browser gets platform.browser.ts in place of this file */
import type { Host } from './Host.js';
import type { PhoneLibrary } from './PhoneLibrary.js';

// An import would be built into a `require`, which a bundle that is a module does not have.
const { createHash, createHmac, getHashes } = process.getBuiltinModule('node:crypto');

export const host: Host = {
  hasHash: (algorithm) => getHashes().includes(algorithm),
  hash: (algorithm, text) => createHash(algorithm).update(text).digest('hex'),
  hmac: (algorithm, key, text) => createHmac(algorithm, key).update(text).digest('hex'),
  loadPhones() {
    try {
      // Bundlers follow a plain `require`, and within `try` they let the package be missing.
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      return require('libphonenumber-js') as PhoneLibrary;
    } catch {
      return undefined;
    }
  },
  phonesAdvice: 'npm install libphonenumber-js',
};
