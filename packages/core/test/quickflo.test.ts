import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { check, compileSync, project, renderSync } from '../src/index.js';
import { compileStep, quickfloKind, rowVariables } from '../src/quickflo.js';
import { dialect } from '../src/quickflo/dialect.js';
import { assertSound } from './assertSound.js';

const clock = () => new Date('2026-02-18T14:30:00.250Z');
const people = [
  { id: 1, mail: 'a', name: 'A' },
  { id: 42, mail: 'a', name: 'B' },
  { id: 3, mail: 'a', name: 'B' },
];
const data = {
  'load-people': { data: people, $meta: { success: true } },
  user: { name: 'N', mail: 'm', password: 'p' },
  login: { username: 'user', password: 'pass' },
  numbers: [1, 2, 6],
  initial: { text: '{{ $env.TOKEN }}' },
  $vars: { least: 3, nested: '{{ $env.TOKEN }}' },
  $env: {
    TOKEN: 't',
    DB: '{{$connections.main-db}}',
    ODD: 'a{{b',
    KEPT: '{% literal %}{{ x }}{% endliteral %}',
    VIA: '{{ $env.KEPT }}|{{ initial.text }}',
    staging: { KEY: 's' },
  },
  $connections: {
    'main-db': { host: 'h', token: '{{ $env.TOKEN }}' },
    other: { host: '{{ broken | }' },
  },
  ...rowVariables(['x', 'y'], 1, 'was'),
};
const resolve = (config, options, given = data) =>
  compileStep(config, { clock, ...options }).resolveSync({ data: given }).value;
const like = (pattern) => expect.stringMatching(pattern);
const US = '"+12025551234"';

const EXPRESSIONS = [
  ['"hello" | base64Encode', 'aGVsbG8='],
  ['"aGVsbG8=" | base64Decode', 'hello'],
  [`'{"a":1}' | fromJson`, { a: 1 }],
  ['numbers | toJson', '[1,2,6]'],
  ['"user" | basicAuth: "pass"', 'dXNlcjpwYXNz'],
  ['"user" | basicAuthHeader: "pass"', 'Basic dXNlcjpwYXNz'],
  ['login | basicAuthHeaderFromObject', 'Basic dXNlcjpwYXNz'],
  ['123 | toString', '123'],
  ['numbers | toString', '[1,2,6]'],
  ['"42" | toNumber', 42],
  ['"x" | toNumber', 0],
  ['"12.9" | toInt', 12],
  ['"12.5" | toFloat', 12.5],
  ['"yes" | toBoolean', true],
  ['"no" | toBoolean', false],
  ['"hello" | toArray', ['hello']],
  ['"[1]" | toArray', [1]],
  ['"" | array: 1, 2, 3', [1, 2, 3]],
  ['0 | range: 5', [0, 1, 2, 3, 4]],
  ['load-people.data | find: "id", 42', people[1]],
  ['load-people.data | distinctBy: "mail"', people.slice(0, 1)],
  ['load-people.data | distinctByFields: "name", "mail"', people.slice(0, 2)],
  ['numbers | arrayConcat: numbers', [1, 2, 6, 1, 2, 6]],
  ['numbers | push: "new"', [1, 2, 6, 'new']],
  ['user | pick: "name", "mail"', { name: 'N', mail: 'm' }],
  ['user | omit: "password"', { name: 'N', mail: 'm' }],
  ['login | keys', ['username', 'password']],
  ['login | values', ['user', 'pass']],
  ['user | objectMerge: login', { ...data.user, ...data.login }],
  ['"5" | padStart: 3, "0"', '005'],
  ['"hi" | padEnd: 5, "."', 'hi...'],
  ['"hello" | substring: 1, 4', 'ell'],
  ['"hello" | includes: "ell"', true],
  ['"hello" | startsWith: "he"', true],
  ['"hello" | endsWith: "lo"', true],
  ['"Hello" | strConcat: " ", "World"', 'Hello World'],
  ['"a" | eq: "a"', true],
  ['"a" | ne: "a"', false],
  ['"100" | gt: 18', true],
  ['100 | gte: 100', true],
  ['50 | lt: 50', false],
  ['10 | lte: 10', true],
  ['absent | coalesce: nil, "fallback"', 'fallback'],
  ['false | coalesce: 1', false],
  ['true | ternary: "Admin", "User"', 'Admin'],
  ['true | and: false', false],
  ['false | or: true', true],
  ['false | not', true],
  ['5 | min: 3, 8', 3],
  ['5 | max: 3, 8', 8],
  ['numbers | sum', 9],
  ['numbers | avg', 3],
  ['"" | now', '2026-02-18T14:30:00.250Z'],
  ['"" | timestamp', 1771425000250],
  ['"" | formatCurrentDateTime: "YYYY-MM-DD"', '2026-02-18'],
  ['"abc" | hash', like(/^ba7816bf8f01cfea/)],
  ['"abc" | hash: "md5"', '900150983cd24fb0d6963f7d28e17f72'],
  ['"abc" | hash: "sha512"', like(/^ddaf35a193617aba/)],
  ['"what do ya want for nothing?" | hmac: "Jefe"', like(/^5bdcc146bf60754e/)],
  ['"" | password', like(/^.{16}$/)],
  ['"" | password: 24, false', like(/^[A-Za-z0-9]{24}$/)],
  ['"" | randomHex', like(/^[\da-f]{32}$/)],
  ['"" | randomBase64', like(/^[\w+/]{43}=$/)],
  ['"202-555-1234" | toE164: "US"', '+12025551234'],
  [`${US} | e164ToNanpa`, '(202) 555-1234'],
  ['"202-555-1234" | isValidPhone: "US"', true],
  ['"12" | isValidPhone: "US"', false],
  [`${US} | isValidE164`, true],
  ['"+1 202 555 1234" | isValidE164', false],
  [`${US} | formatPhone: "INTERNATIONAL"`, '+1 202 555 1234'],
  ['"2025551234" | formatPhone: "E.164", "US"', '+12025551234'],
  [`${US} | phoneCountry`, 'US'],
  [`${US} | phoneCallingCode`, '1'],
  [`${US} | phoneNationalNumber`, '2025551234'],
  ['$util.uuid', like(/^[\da-f]{8}-[\da-f]{4}-4/)],
  ['$util.now', '2026-02-18T14:30:00.250Z'],
  ['$util.timestamp', 1771425000250],
  ['$util.timestampSeconds', 1771425000],
  ['$util.today', '2026-02-18'],
  ['$util.fileTimestamp', '2026-02-18_143000'],
  ['$util.random', expect.toSatisfy((n) => Number.isInteger(n) && n >= 0 && n <= 100)],
  ['$util.randomFloat', expect.toSatisfy((n) => n >= 0 && n < 1)],
  ['$util.password', like(/^.{16}$/)],
  ['$util.randomHex', like(/^[\da-f]{32}$/)],
  ['$util.randomBase64', like(/^[\w+/]{43}=$/)],
  ['$util.emptyObject', {}],
  ['$util.emptyArray', []],
  ['$util.true', true],
  ['$util.false', false],
  ['$util.null', null],
  ['load-people.$meta.success', true],
  ['$env.staging.KEY', 's'],
  ['$vars.absent | default: 0', 0],
  ['$this', 'y'],
  ['absent', null],
  ["numbers | where_exp: 'n', 'n >= $vars.least'", [6]],
  ['"" | array: load-people | where: "$meta.success" | size', 1],
  ['$env.DB', { host: 'h', token: 't' }],
  ['$env.DB.host', 'h'],
  ['$env.ODD', 'a{{b'],
  ['initial.text', '{{ $env.TOKEN }}'],
  ['$vars.nested', '{{ $env.TOKEN }}'],
  ['$env.VIA', '{{ x }}|{{ $env.TOKEN }}'],
];

test.each(EXPRESSIONS)('{{ %s }}', (expression, value) => {
  expect(resolve(`{{ ${expression} }}`)).toEqual(value);
});

test('every filter of the dialect is tested', () => {
  const untested = Object.keys(dialect().analysis.filters).filter(
    (name) => !EXPRESSIONS.some(([code]) => code.includes(`| ${name}`)),
  );
  expect(untested).toEqual([]);
});

test.each([
  ['{{ $item }} {{ $original }} {{ $index }} {{ $isFirst }} {{ $isLast }}', 'y was 1 false true'],
  ["$5 {{ '$a' }} {% assign $x = $vars.least %}{{ $x }}", '$5 $a 3'],
  [
    '{% literal %}{{ a {% raw %} $b {% endraw %}{% endliteral %}{{ 1 }}',
    '{{ a {% raw %} $b {% endraw %}1',
  ],
  ['{% if load-people.$meta.success %}{{ numbers | size }}{% endif %}', '3'],
])('%s', (template, output) => {
  expect(renderSync(template, { kind: quickfloKind(), data }).output).toBe(output);
});

test('each use of $util is fresh', () => {
  expect(
    new Set(resolve(['{{ $util.uuid }}', '{{ $util.uuid }} {{ $util.uuid }}']).join(' ').split(' '))
      .size,
  ).toBe(3);
});

test('findings and errors have the text and the positions as written', () => {
  expect(check('{{ $env.A | nope }}{% if $a %}', { kind: quickfloKind() })).toMatchObject([
    { rule: 'unknown-filter', location: { column: 13 } },
    { rule: 'syntax', message: expect.stringContaining('{% if $a %}'), location: { column: 20 } },
  ]);
});

describe('a configuration', () => {
  const config = {
    url: 'https://{{ $env.DB.host }}/',
    n: 5,
    body: [
      '{{ user | pick: "name" }}',
      "{{ load-people.data | where: 'id', $vars.least | size }}",
      '{{ $util.true }}',
    ],
  };

  test('is resolved with one fetch for each level, of no other names', async () => {
    const asked = [];
    const fetch = async (selection) => {
      asked.push(project(data, selection));
      return data;
    };
    const step = compileStep(config);
    expect((await step.resolve({ source: { fetch } })).value).toEqual({
      url: 'https://h/',
      n: 5,
      body: [{ name: 'N' }, 1, true],
    });
    expect(step.dependencies).toEqual({
      steps: ['user', 'load-people'],
      variables: ['least'],
      secrets: ['DB.host'],
      connections: [],
    });
    expect([asked[0].user, ...asked.slice(1)]).toEqual([
      { name: 'N' },
      { $connections: { 'main-db': data.$connections['main-db'] } },
      { $env: { TOKEN: 't' } },
    ]);
  });

  test('trusts more roots when told to', () => {
    expect(resolve('{{ $vars.nested }}', { trustedRoots: ['$vars'] })).toBe('t');
  });

  test('stops at five levels, and at a cycle, and shows no secret', () => {
    const chain = (levels) => ({
      $env: Object.fromEntries(
        Array.from({ length: levels + 1 }, (_, at) => [
          `V${at}`,
          at < levels ? `{{ $env.V${at + 1} }}` : 'end',
        ]),
      ),
    });
    expect(resolve('{{ $env.V0 }}', {}, chain(5))).toBe('end');
    expect(() => resolve('{{ $env.V0 }}', {}, chain(6))).toThrow(/more than 5 levels/);
    expect(() =>
      resolve('{{ $env.A }}', {}, { $env: { A: '{{ $env.B }}', B: '{{ $env.A }}' } }),
    ).toThrow('cycle: $env.A → $env.B → $env.A');
    expect(() => resolve('{{ $env.A }}', {}, { $env: { A: '{% hunter2 %}' } })).toThrow(
      /^The template in \$env.A has a syntax error at character 1\./,
    );
  });
});

test('the signatures are sound on random templates', { timeout: 0 }, () => {
  const {
    configure,
    analysis: { filters },
  } = dialect(clock);
  const extraFilters = Object.keys(filters).filter((name) => !/^(?:random|password)/.test(name));
  const counts = assertSound({ runs: 400, configure, filters, extraFilters });
  expect(counts.pruned).toBeGreaterThan(counts.templates);
});

test('`$` behaves as any letter does, in names, strings and text', () => {
  const parts = fc.constantFrom(
    '$',
    '$',
    'a',
    '.',
    ' ',
    "'",
    '{{ ',
    ' }}',
    '{{ $ }}',
    '{{ a.$ }}',
    "{{ ['$'] }}",
    '{% assign $a = $ %}',
    '{{ $a }}',
    '{% literal %}',
    '{% endliteral %}',
    '{%',
    '|',
    '[',
    ']',
  );
  const kind = dialect();
  const attempt = (text, letter) => {
    try {
      return compileSync(text.replaceAll('$', letter), { kind }).renderSync({
        data: { [letter]: '1', a: { [letter]: '2' } },
      }).output;
    } catch (error) {
      return `${error.name} at ${error.diagnostics[0].location?.start}`;
    }
  };
  fc.assert(
    fc.property(fc.array(parts, { maxLength: 8 }), (all) => {
      expect(attempt(all.join(''), '$')).toBe(attempt(all.join(''), 'Z').replaceAll('Z', '$'));
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 500) },
  );
});
