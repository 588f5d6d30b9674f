export interface PhoneNumber {
  number: string;
  nationalNumber: string;
  country?: string;
  countryCallingCode: string;
  isValid(): boolean;
  format(style: 'NATIONAL' | 'INTERNATIONAL' | 'E.164'): string;
  formatNational(): string;
}

/** What is used of libphonenumber-js. It is spelt out so that our types work without that package. */
export interface PhoneLibrary {
  /** `never` admits the library's own list of countries. */
  parsePhoneNumberFromString(text: string, country?: never): PhoneNumber | undefined;
}
