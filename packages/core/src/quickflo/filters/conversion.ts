import { PipetteError } from '../../index.js';
import { decodeBase64, encodeBase64 } from '../base64.js';
import { field, list, number, reading, text, type DialectFilters } from '../DialectFilter.js';

const basicAuth = (user: unknown, password: unknown): string =>
  encodeBase64(`${text(user)}:${text(password)}`);
const CREDENTIALS = ['username', 'password'];

export const conversionFilters: DialectFilters = {
  ...reading('text', {
    base64Encode: (value) => encodeBase64(text(value)),
    base64Decode: (value) => decodeBase64(text(value)),
    basicAuth,
    basicAuthHeader: (user, password) => `Basic ${basicAuth(user, password)}`,
    toNumber: number,
    toInt: (value) => Math.trunc(number(parseFloat(text(value)))) || 0,
    toFloat: (value) => number(parseFloat(text(value))),
    toBoolean: (value) => /^(?:true|1|yes)$/i.test(text(value).trim()),
  }),
  ...reading('whole', {
    toJson: (value) => JSON.stringify(value ?? null),
    toString: (value: unknown) =>
      typeof value === 'object' && value ? JSON.stringify(value) : text(value),
    fromJson(value) {
      try {
        return typeof value === 'string' ? JSON.parse(value) : value;
      } catch {
        // The parser's own message quotes the text, which may be a secret.
        throw PipetteError.input('render', 'The text given to "fromJson" is not JSON.');
      }
    },
  }),
  basicAuthHeaderFromObject: {
    apply: (value) => `Basic ${basicAuth(field(value, 'username'), field(value, 'password'))}`,
    signature: (input) => CREDENTIALS.forEach((key) => input.get(key).read('text')),
  },
  toArray: {
    apply(value) {
      try {
        return list(
          typeof value === 'string' && /^\s*[[{]/.test(value) ? JSON.parse(value) : value,
        );
      } catch {
        return [value];
      }
    },
    signature: (input) => input.items().toList(),
  },
};
