import type { PhoneLibrary } from './PhoneLibrary.js';

/** What differs between Node and a browser. The `imports` of package.json choose one. */
export interface Host {
  hasHash(algorithm: string): boolean;
  /** In hex. */
  hash(algorithm: string, text: string): string;
  /** In hex. */
  hmac(algorithm: string, key: string, text: string): string;
  /** libphonenumber-js, if it can be found here. */
  loadPhones(): PhoneLibrary | undefined;
  /** What to do when it cannot. */
  phonesAdvice: string;
}
