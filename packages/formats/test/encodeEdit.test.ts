import { describe, expect, it } from 'vitest';
import { decode } from '../src/index.js';
import { describeFormat, encodeEdit } from '../src/internal.js';

const declaring = (encoding, body) => `<?xml version="1.0" encoding="${encoding}"?>\n${body}`;
const edited = (bytes, text) => Buffer.from(encodeEdit(text, decode(bytes, 'a.xml')));
const latin = (text) => Buffer.from(text, 'latin1');

describe('an edited file', () => {
  it.each([
    declaring('windows-1252', 'cafe'),
    declaring('ISO-8859-1', 'cafe'),
    `{% assign a = 1 -%}\n${declaring('cp1252', 'cafe')}`,
    '<meta charset=windows-1252>cafe',
  ])('of ASCII takes the encoding that it declares: %j', (text) => {
    const accented = text.replace('cafe', 'café');
    expect(edited(latin(text), accented)).toEqual(latin(accented));
    expect(describeFormat(decode(latin(text), 'a.xml'))).toBe('Windows-1252, LF');
  });

  it('keeps an encoding that its bytes show, whatever it declares', () => {
    const text = declaring('windows-1252', 'é');
    expect(edited(Buffer.from(text), `${text}è`)).toEqual(Buffer.from(`${text}è`));
    const ascii = declaring('windows-1252', '');
    expect(edited(Buffer.from(`\ufeff${ascii}`), text)).toEqual(Buffer.from(`\ufeff${text}`));
  });

  it('refuses a character that it lacks, until UTF-8 is declared', () => {
    const bytes = latin(declaring('windows-1252', 'é'));
    expect(() => edited(bytes, declaring('windows-1252', 'é☃'))).toThrow(/line 2.*declare UTF-8/);
    expect(edited(bytes, declaring('UTF-8', 'é☃'))).toEqual(Buffer.from(declaring('UTF-8', 'é☃')));
  });
});
