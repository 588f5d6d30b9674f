import { PipetteError } from '../../index.js';
import { number, reading, sized, text, type DialectFilters } from '../DialectFilter.js';
import { formatTime, password, randomBase64, randomHex, type Clock } from '../generators.js';
import { host } from '../platform.node.js';

function algorithmOf(given: unknown = 'sha256'): string {
  const name = text(given).toLowerCase();
  if (host.hasHash(name)) return name;
  throw PipetteError.input(
    'render',
    'That hash algorithm is not known. Use sha256, sha512 or md5.',
  );
}

export function generatedFilters(clock: Clock): DialectFilters {
  return {
    ...reading('text', {
      now: () => clock().toISOString(),
      timestamp: () => clock().getTime(),
      formatCurrentDateTime: (_input, format) =>
        format == null ? clock().toISOString() : formatTime(clock(), text(format)),
      hash: (value, algorithm) => host.hash(algorithmOf(algorithm), text(value)),
      hmac(value, key, algorithm) {
        // An unset secret would otherwise give a signature that looks right.
        if (key == null)
          throw PipetteError.input('render', 'The filter "hmac" has no key. Is the secret set?');
        return host.hmac(algorithmOf(algorithm), text(key), text(value));
      },
    }),
    ...sized(
      reading('text', {
        password: (_input, length = 16, symbols = true) =>
          password(number(length), Boolean(symbols)),
        randomHex: (_input, length = 32) => randomHex(number(length)),
        randomBase64: (_input, bytes = 32) => randomBase64(number(bytes)),
      }),
      (_input, length) => number(length),
    ),
  };
}
