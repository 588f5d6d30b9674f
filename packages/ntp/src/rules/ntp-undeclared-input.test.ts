import { expect, test } from 'vitest';
import { underlined } from '../../test/lint.js';

test.each([
  ['{# file2.id #}{# file1.id #}', ['file2.id']],
  [
    '{% for c in file1.extractionClips %}{# c.name #}{# forloop.index #}{% endfor %}{# two words #}',
    [],
  ],
])('%j', (template, texts) => {
  expect(underlined('ntp-undeclared-input', template)).toEqual(texts);
});
