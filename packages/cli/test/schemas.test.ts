import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { quickSandbox } from './quickSandbox.js';
import { CATALOG, EPISODE, sandbox } from './support.js';

const schema = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
const NUMBER = '<xs:element name="n" type="xs:integer"/>';
const LIST = `<xs:element name="list"><xs:complexType><xs:sequence>
  <xs:element ref="n" maxOccurs="unbounded"/>
</xs:sequence><xs:attribute name="size" type="xs:integer"/></xs:complexType></xs:element>${NUMBER}`;
const DTD = '<!ELEMENT list (n*)><!ELEMENT n (#PCDATA)><!ATTLIST n unit (s|ms) #IMPLIED>';
const XSD_FLAG = ['--xsd', 's/main.xsd'];
const DTD_FLAG = ['--dtd', 's/main.dtd'];

/** Renders t.xml, which has this text, beside a small schema and DTD. */
function render(template, flags, files = {}) {
  const { run } = quickSandbox({
    't.xml': template,
    'data.json': '{}',
    's/main.xsd': schema(LIST),
    's/main.dtd': DTD,
    ...files,
  });
  return run(['render', 't.xml', '--data', 'data.json', ...flags]);
}
const failure = (code, pattern) => ({ code, stdout: '', stderr: expect.stringMatching(pattern) });
const CLEAN = { code: 0, stderr: '' };

test('--xsd validates, through included schemas, and points at the template', async () => {
  const { run } = sandbox({
    'xsd/main.xsd': schema('<xs:include schemaLocation="parts/n.xsd"/>'),
    'xsd/parts/n.xsd': schema('<xs:element name="n" type="xs:integer"/>'),
    'good.xml': '<n>{{ entity.attributes.global.Episode }}</n>',
    'bad.xml': '{% assign x = 1 -%}\n<n>{{ entity.slug }}</n>',
  });
  const render = (file, xsd = 'xsd/main.xsd') => run(['render', file, ...EPISODE, '--xsd', xsd]);
  expect(await render('good.xml')).toMatchObject({ code: 0, stdout: '<n>1</n>' });
  expect(await render('bad.xml')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^bad.xml:2:1: .*salt-and-smoke/),
  });
  expect((await render('good.xml', 'good.xml')).code).toBe(2);
});

test.each([
  '',
  '<!DOCTYPE list SYSTEM "other.dtd">',
  '<!DOCTYPE list PUBLIC "-//Studio//List" "absent.dtd" [<!ENTITY one "1">]>',
])('--dtd validates against the named DTD, with the DOCTYPE "%s"', async (doctype) => {
  const files = { 'other.dtd': 'not a DTD' };
  expect(await render(`${doctype}<list><n/></list>`, DTD_FLAG, files)).toMatchObject(CLEAN);
  expect(await render(`${doctype}<list>\n<n\n unit="h"/></list>`, DTD_FLAG, files)).toMatchObject(
    failure(1, /^t.xml:3:2: error: Line 3 .*"h".*\[dtd\]/),
  );
});

test('the root element must be the one that the DOCTYPE names', async () => {
  expect(await render('<!-- a -->\n<!DOCTYPE list SYSTEM "l.dtd">\n<n/>', DTD_FLAG)).toMatchObject(
    failure(1, /^t.xml:3:1: .*names list, but the root element is n/),
  );
});

test('both schemas report their errors', async () => {
  expect(await render('<list><m/></list>', [...XSD_FLAG, ...DTD_FLAG])).toMatchObject(
    failure(1, /\[dtd\][^]*\[xsd\]/),
  );
});

test('neither an output nor a schema makes a request, and an output reads no file', async () => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  const output = `<!DOCTYPE n SYSTEM "${url}/n.dtd" [
    <!ENTITY file SYSTEM "word.txt"><!ENTITY web SYSTEM "${url}/word.txt">]><n>1&file;&web;</n>`;
  const files = { 'word.txt': 'word', 's/word.txt': 'word' };
  expect(await render(output, [...XSD_FLAG, ...DTD_FLAG], files)).toMatchObject(CLEAN);
  const importing = { 's/main.xsd': schema(`<xs:include schemaLocation="${url}/n.xsd"/>`) };
  expect((await render('<n>1</n>', XSD_FLAG, importing)).code).toBe(2);
  expect(requests).toBe(0);
});

test("an output may use its DTD's entities, and no others", async () => {
  const files = { 's/main.dtd': `${DTD}<!ENTITY one "&#49;">` };
  const using = (name) =>
    render(`<!DOCTYPE n SYSTEM "n.dtd">\n<n>&${name};</n>`, [...XSD_FLAG, ...DTD_FLAG], files);
  expect(await using('one')).toMatchObject(CLEAN);
  expect(await using('two')).toMatchObject(failure(1, /^t.xml:2:.*'two' not defined/));
});

const URL_A = 'https://studio.example/v1/a.xsd';
const IMPORTER = {
  's/main.xsd': schema(
    `\n<xs:import namespace="urn:a" schemaLocation="${URL_A}"/>\n<xs:element name="n" type="a:count"/>`,
    'xmlns:a="urn:a"',
  ),
};
const A = schema('\n\n<xs:include schemaLocation="../types/b.xsd"/>', 'targetNamespace="urn:a"');
const B = schema('<xs:simpleType name="count"><xs:restriction base="xs:int"/></xs:simpleType>');

test.each([
  ['beside the schema', { 's/a.xsd': A, 's/b.xsd': B }, []],
  ['by a flag', { 'v/1/a.xsd': A, 'v/types/b.xsd': B }, ['--schema-file', `${URL_A}=v/1/a.xsd`]],
  [
    'by the config',
    {
      'c/config.json': JSON.stringify({
        schemaFiles: { [URL_A]: 'one.xsd', 'https://studio.example/types/b.xsd': 'two 2.xsd' },
      }),
      'c/one.xsd': A,
      'c/two 2.xsd': B,
    },
    ['--config', 'c/config.json'],
  ],
])('nested imports of URLs are found %s', async (_name, files, flags) => {
  expect(
    await render('<n>x</n>', [...XSD_FLAG, ...flags], { ...IMPORTER, ...files }),
  ).toMatchObject(failure(1, /^t.xml:1:1: .*\{urn:a\}count/));
});

test('a missing import is named, with its importer and both ways out', async () => {
  const { code, stderr } = await render('<n>1</n>', XSD_FLAG, { ...IMPORTER, 's/a.xsd': A });
  expect(code).toBe(2);
  expect(stderr).toMatch(/^s\/a.xsd:3:1: error: The schema imports/);
  expect(stderr).toContain('Save a copy as s/b.xsd');
  expect(stderr).toContain('--schema-file https://studio.example/types/b.xsd=FILE');
});

test('a missing import that the schema does not use is a warning', async () => {
  const unused = schema(`<xs:import namespace="urn:a" schemaLocation="${URL_A}"/>${NUMBER}`);
  expect(await render('<n>1</n>', XSD_FLAG, { 's/main.xsd': unused })).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(`warning: The schema imports ${URL_A}`),
  });
});

test('a file that is included by its path and by its URL is loaded once', async () => {
  const files = {
    's/main.xsd': schema(`<!-- <xs:include schemaLocation="old.xsd"/> -->
      <xs:include schemaLocation="n 1.xsd"/>
      <xs:include schemaLocation="http://studio.example/n%201.xsd"/>`),
    's/n 1.xsd': schema(NUMBER),
  };
  expect(await render('<n>1</n>', XSD_FLAG, files)).toMatchObject(CLEAN);
});

test('a URL can be redefined', async () => {
  const files = {
    's/main.xsd': schema(`<xs:redefine schemaLocation="http://studio.example/b.xsd">
      <xs:simpleType name="count"><xs:restriction base="count"><xs:maxInclusive value="5"/>
      </xs:restriction></xs:simpleType></xs:redefine><xs:element name="n" type="count"/>`),
    's/b.xsd': B,
  };
  expect(await render('<n>6</n>', XSD_FLAG, files)).toMatchObject(failure(1, /maxInclusive/));
});

test('an import of the xml namespace with no location wants xml.xsd', async () => {
  const namespace = 'http://www.w3.org/XML/1998/namespace';
  const files = {
    's/main.xsd': schema(`<xs:import namespace="${namespace}"/>
      <xs:element name="n"><xs:complexType><xs:attribute ref="xml:lang"/></xs:complexType></xs:element>`),
  };
  const copy = schema('<xs:attribute name="lang"/>', `targetNamespace="${namespace}"`);
  const output = '<n xml:lang="en"/>';
  expect(await render(output, XSD_FLAG, files)).toMatchObject(failure(2, /as s\/xml.xsd/));
  expect(await render(output, XSD_FLAG, { ...files, 's/xml.xsd': copy })).toMatchObject(CLEAN);
});

test("a DTD's modules are found like imports", async () => {
  const files = {
    's/main.dtd': '<!ENTITY % local SYSTEM "parts/a.mod">%local;',
    's/parts/a.mod': '\n<!ENTITY % web PUBLIC "-//B" "http://studio.example/b.mod">%web;',
  };
  expect(await render('<n/>', DTD_FLAG, files)).toMatchObject(
    failure(2, /^s\/parts\/a.mod:2:1: .*studio.example\/b.mod/),
  );
  const copy = { 's/b.mod': `<![INCLUDE[${DTD}]]>` };
  expect(await render('<n/>', DTD_FLAG, { ...files, ...copy })).toMatchObject(CLEAN);
});

test.each([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['windows-1252', (text) => Buffer.from(text, 'latin1')],
])('schemas and outputs may be in %s', async (name, encode) => {
  const declaration = `<?xml version="1.0" encoding="${name}"?>`;
  const files = {
    's/main.xsd': encode(declaration + schema('<xs:element name="é"/>')),
    's/main.dtd': encode(`${declaration}<!ELEMENT é EMPTY>`),
  };
  expect((await render(`${declaration}<é/>`, [...XSD_FLAG, ...DTD_FLAG], files)).code).toBe(0);
});

test.each([
  ['one line', '<list><!--😀-->\n{{- "" -}}\n<n>1</n>\n{{- "" -}}\n<n>x</n></list>', '5:1', 1],
  [
    '70,000 lines',
    '<list>{% for i in (1..70000) %}<n>1</n>\n{% endfor %}\n<n/></list>',
    '3:1',
    70002,
  ],
  ['a long tag', '<list\n  size="x"\n><n>1</n></list>', '2:3', 2],
])('an error in an output of %s points at the template', async (_name, template, place, line) => {
  expect(await render(template, XSD_FLAG)).toMatchObject(
    failure(1, `^t.xml:${place}: error: Line ${line} of`),
  );
});

test.each([
  '<list xmlns="urn:a"><n>1</n>\n<n>x</n></list>',
  '<a:list xmlns:a="urn:a"><a:n>1</a:n>\n<a:n>x</a:n></a:list>',
])('an error is found in a namespace: %j', async (template) => {
  const files = { 's/main.xsd': schema(LIST, 'xmlns="urn:a" targetNamespace="urn:a"') };
  expect(await render(template.replace('\n', '\n{{- "" -}}\n'), XSD_FLAG, files)).toMatchObject(
    failure(1, /^t.xml:3:1: error: Line 1 of/),
  );
});

test('only the first errors are shown', async () => {
  const template = '<list>{% for i in (1..50) %}<n>x</n>{% endfor %}</list>';
  const { stderr } = await render(template, XSD_FLAG);
  expect(stderr.match(/does not fit/g)).toHaveLength(20);
  expect(stderr).toContain('30 more errors');
});

test.each(['', 'plain text', '<n>1</m>'])('the output "%s" is invalid on line 1', async (text) => {
  const { run } = quickSandbox({ 't.txt': text, 'data.json': '{}', 's/main.xsd': schema(LIST) });
  expect(await run(['render', 't.txt', '--data', 'data.json', ...XSD_FLAG])).toMatchObject(
    failure(1, /error: Line 1 of the output/),
  );
});

test.each([
  [XSD_FLAG, { 's/main.xsd': '' }, /not a usable XML schema: It is empty/],
  [XSD_FLAG, { 's/main.xsd': schema('\n<xs:element name="n" type="no"/>') }, /s\/main.xsd line 2/],
  [XSD_FLAG, { 's/main.xsd': schema('<xs:include schemaLocation="no.xsd"/>') }, /read s\/no.xsd/],
  [DTD_FLAG, { 's/main.dtd': '' }, /declares no elements/],
  [DTD_FLAG, { 's/main.dtd': '\n<!ELEMENT n (>' }, /not a usable DTD: s\/main.dtd line 2/],
  [['--dtd', 'no.dtd'], {}, /Cannot read no.dtd/],
  [[...XSD_FLAG, '--schema-file', 'a.xsd'], {}, /takes URL=FILE/],
  [['--schema-file', `${URL_A}=a.xsd`], {}, /goes with --xsd or --dtd/],
])('%j with %j exits 2', async (flags, files, message) => {
  expect(await render('<n>1</n>', flags, files)).toMatchObject(failure(2, message));
});

test('a batch writes only valid titles, and stops at once for an unusable schema', async () => {
  const { run, cwd } = sandbox({
    't.xml': "{% if entity.id == 'ep-1' %}<n/>{% else %}<m/>{% endif %}",
    'main.dtd': DTD,
  });
  const args = ['batch', 't.xml', ...CATALOG, '--all', '--name', '{{ entity.id }}.xml'];
  expect(await run([...args, '--out', 'out', '--dtd', 'main.dtd'])).toMatchObject(
    failure(1, /t.xml:1:43: .*\[dtd\]/),
  );
  expect(readdirSync(join(cwd, 'out'))).toEqual(['ep-1.xml']);
  expect(await run([...args, '--out', 'out', '--dtd', 't.xml'])).toMatchObject(
    failure(2, /^error: t.xml is not a usable DTD.*\n$/),
  );
});

test("the collector never frees a DTD's document, which would crash libxml2 now and then", async () => {
  const { run } = sandbox({
    't.xml': '<list/>',
    'data.json': '{}',
    's/main.dtd': DTD,
    'collect.cjs': `globalThis.FinalizationRegistry = class extends FinalizationRegistry {
      constructor(free) { super((held) => console.log(free.name, free(held) ?? '')); }
    };
    process.once('beforeExit', () => (gc(), setTimeout(() => {}, 50)));`,
  });
  const env = { NODE_OPTIONS: '--expose-gc --require ./collect.cjs' };
  expect(await run(['render', 't.xml', '--data', 'data.json', ...DTD_FLAG], { env })).toMatchObject(
    {
      ...CLEAN,
      stdout: '<list/>freeDtd \n',
    },
  );
});
