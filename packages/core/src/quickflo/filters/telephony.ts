import { PipetteError } from '../../index.js';
import { reading, text, type DialectFilters } from '../DialectFilter.js';
import type { PhoneLibrary, PhoneNumber } from '../PhoneLibrary.js';
import { host } from '../platform.node.js';

const STYLES = ['NATIONAL', 'INTERNATIONAL', 'E.164'] as const;

/** It is an optional peer, loaded at the first use of a phone filter. */
function library(): PhoneLibrary {
  const found = host.loadPhones();
  if (found) return found;
  throw PipetteError.environment(
    'missing-package',
    `Phone filters need a package: ${host.phonesAdvice}`,
  );
}

export function telephonyFilters(given?: PhoneLibrary): DialectFilters {
  let phones = given;

  function parse(value: unknown, country?: unknown): PhoneNumber | undefined {
    phones ??= library();
    const code = text(country).toUpperCase() || undefined;
    return phones.parsePhoneNumberFromString(text(value), code as never);
  }

  /** No number gives nothing. Text that is not a number is an error, and not a silent blank. */
  function from(value: unknown, country: unknown, read: (phone: PhoneNumber) => unknown): unknown {
    if (!text(value).trim()) return undefined;
    const phone = parse(value, country);
    if (phone) return read(phone);
    throw PipetteError.input(
      'render',
      'This is not a phone number. Give a country such as "US", or test it with "isValidPhone".',
    );
  }

  return reading('text', {
    toE164: (value, country) => from(value, country, (phone) => phone.number),
    e164ToNanpa: (value) => from(value, undefined, (phone) => phone.formatNational()),
    isValidPhone: (value, country) => parse(value, country)?.isValid() ?? false,
    isValidE164: (value) =>
      /^\+[1-9]\d{1,14}$/.test(text(value)) && (parse(value)?.isValid() ?? false),
    formatPhone(value, style = 'INTERNATIONAL', country) {
      const known = STYLES.find(
        (one) => one.replace('.', '') === text(style).toUpperCase().replace('.', ''),
      );
      if (!known) throw PipetteError.input('render', `"formatPhone" takes ${STYLES.join(', ')}.`);
      return from(value, country, (phone) => phone.format(known));
    },
    phoneCountry: (value) => from(value, undefined, (phone) => phone.country),
    phoneCallingCode: (value) => from(value, undefined, (phone) => phone.countryCallingCode),
    phoneNationalNumber: (value) => from(value, undefined, (phone) => phone.nationalNumber),
  });
}
