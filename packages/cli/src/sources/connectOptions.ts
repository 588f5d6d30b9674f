import type { ConnectOptions } from '@liquid-pipette/connect-client/live';
import type { Config } from '@liquid-pipette/workspace';
import { misuse } from '../terminal/failure.js';

/** The address and the secrets come only from the environment, so no config can redirect them. */
export function connectOptions({ connect, limits }: Config): ConnectOptions {
  const read = (name: string): string => process.env[`CONNECT_${name}`]?.trim() ?? '';
  const required = ['URL', 'ORGANIZATION', ...(read('TOKEN') ? [] : ['KEY_ID', 'SECRET'])];
  const missing = required.filter((name) => !read(name)).map((name) => `CONNECT_${name}`);
  if (missing.length) {
    throw misuse(
      `Set ${missing.join(', ')} in the environment. You can set CONNECT_TOKEN instead of the key and its secret.`,
    );
  }
  return {
    ...connect,
    url: read('URL'),
    organization: read('ORGANIZATION'),
    keyId: read('KEY_ID'),
    secret: read('SECRET'),
    token: read('TOKEN'),
    maxReplyBytes: limits?.replyBytes,
  };
}
