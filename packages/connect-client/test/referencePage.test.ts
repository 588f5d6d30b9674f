import { expect, test } from 'vitest';
import { DEFAULT_MAP, ON_REQUEST } from '../src/live/SchemaMap.js';
import { TITLE } from '../src/model/model.js';

const INTRODUCTION = `# Connect references

Look up what a template can read. Start at \`entity\`, a title, and follow the links, as in
\`{{ entity.parent.tags['Master'].locator.basename }}\`. The names are the vendor's, and most of the types are our
assumption. This page is generated from the model in \`connect-client\`.
`;

const SCALARS = { code: 'text', label: 'text' };
const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

function describe(type, met) {
  if (type.kind === 'scalar') return SCALARS[type.name] ?? type.name;
  if (type.kind === 'list') return `list of ${describe(type.of, met)}`;
  if (type.kind === 'map') return `\`['${type.key}']\` ${describe(type.of, met)}`;
  if (type.kind === 'attribute') return 'value or link';
  if (type.kind === 'json' || !Object.keys(type.fields).length) return 'stored JSON';
  met.add(type);
  return `[${type.name}](#${type.name.replaceAll(' ', '-')})`;
}

test('the reference page is that of the model and the schema map', async () => {
  const sections = [INTRODUCTION];
  const met = new Set([TITLE]);
  for (const { name, fields, open } of met) {
    const rows = new Map();
    for (const [property, { type, about = '' }] of Object.entries(fields)) {
      const key = `${describe(type, met)} | ${about}`;
      rows.set(key, [...(rows.get(key) ?? []), `\`${property}\``]);
    }
    const table = Array.from(rows, ([rest, names]) => `| ${names.join(', ')} | ${rest} |\n`).join(
      '',
    );
    sections.push(
      `## ${capitalised(name)}\n\n${open ? 'It may have other properties too.\n\n' : ''}| Property | Type | Note |\n| --- | --- | --- |\n${table}`,
    );
  }

  const isPlain = ([key, { to }]) => key.endsWith(`.${to}`);
  const keysWith = (wanted) =>
    [...DEFAULT_MAP]
      .filter((entry) => isPlain(entry) && entry[1].status === wanted)
      .map(([key]) => `\`${key}\``)
      .join(', ');
  const others = [...DEFAULT_MAP]
    .filter((entry) => !isPlain(entry))
    .map(([key, { to, status }]) => `| \`${key}\` | \`${to}\` | ${status} |\n`);
  sections.push(`## The schema map

How [the live source](live-api.md#the-schema-map) reaches each part. \`(id)\` is the name of an argument,
\`(id:)\` is its type, and \`Title\` and \`File\` alone are the names of those types.

| Entry | Default | Status |
| --- | --- | --- |
${others.join('')}
The other entries default to their own last name.

Published: ${keysWith('published')}.

Assumed: ${keysWith('assumed')}.

Assumed, and used only when one of them is set: ${Object.keys(ON_REQUEST)
    .map((key) => `\`${key}\``)
    .join(', ')}.
`);
  await expect(sections.join('\n')).toMatchFileSnapshot('../../../docs/connect-references.md');
});
