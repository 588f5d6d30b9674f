// GitHub's published schema, from a package. No request leaves the process.
import { check, compile, render } from '@liquid-pipette/core';
import { fixturePath } from '@liquid-pipette/fixtures';
import { schema as published } from '@octokit/graphql-schema';
import { parse, stripIgnoredCharacters, validate } from 'graphql';
import { Liquid } from 'liquidjs';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { graphqlQuery, graphqlSource, parseSchema, shapeOfGraphql } from '../src/index.js';
import { server } from './shop.js';

const schemas = {
  SDL: parseSchema(published.idl),
  JSON: parseSchema(JSON.stringify(published.json)),
};
const schema = schemas.JSON;
const read = (name) => readFileSync(fixturePath(`cases/${name}`), 'utf8');
const liquid = new Liquid({
  templates: {
    tree: "{% for entry in it.entries %}{{ entry.name }}{% render 'tree', it: entry.object %}{% endfor %}",
    history:
      "{{ it.oid }}{% for one in it.parents.nodes %}{% render 'history', it: one %}{% endfor %}",
    parents: "{{ it.name }}{% if it.parent %}{% render 'parents', it: it.parent %}{% endif %}",
  },
});

test.each(['SDL', 'JSON'])(
  'release notes give a valid query for the schema as %s',
  async (form) => {
    const options = { schema: schemas[form], operation: read('release-notes.graphql') };
    const template = read('release-notes.liquid');
    const { text } = graphqlQuery(await compile(template), options);
    expect(validate(options.schema, parse(text))).toEqual([]);
    const query = stripIgnoredCharacters(text);
    expect(query).toContain('pullRequests(states:MERGED first:100)');
    expect(query).toContain('closingIssuesReferences(first:3){nodes{number}pageInfo');
    expect(query).toContain('nodes{name downloadUrl size}');
    expect(check(template, { shape: shapeOfGraphql(options) })).toEqual([]);
  },
);

const operation = `{
  node(id: "1")
  search(query: "is:open", type: ISSUE)
  repository(owner: "o", name: "n") { issue(number: 1) pullRequest(number: 2) }
}`;
const each = (list, body) => `{% for it in ${list} %}${body}{% endfor %}`;

test.each([
  '{{ node.name }}{{ node.title }}{{ node.state }}{{ node.url }}{{ node.number }}{{ node.size }}',
  '{{ node.author.name }}{{ node.owner.email }}{{ node.repository.owner.name }}',
  '{{ node.comments.nodes.size }}{{ node.labels.edges | map: "node" | map: "name" | join }}',
  each('search.nodes', '{{ it.title }}{{ it.state }}{{ it.name }}{{ it.repository.name }}'),
  each('search.edges', each('it.node.comments.nodes', '{{ it.body }}{{ it.author.email }}')),
  each(
    'repository.issue.timelineItems.nodes',
    '{{ it.__typename }}{{ it.createdAt }}{{ it.actor.name }}{{ it.source.state }}{{ it.subject.title }}',
  ),
  each(
    'repository.pullRequest.timelineItems.nodes',
    '{{ it.commit.oid }}{{ it.state }}{{ it.url }}{{ it.comments.nodes.last.state }}',
  ),
  "{% render 'tree', it: repository.object %}",
  "{% render 'history', it: repository.defaultBranchRef.target %}",
  "{% render 'parents', it: node %}",
])('%j gives a valid query', async (template) => {
  const { text } = graphqlQuery(await compile(template, { liquid }), { schema, operation });
  expect(validate(schema, parse(text))).toEqual([]);
});

test('a field that needs an argument in one type of a union is an error only if that type comes', async () => {
  const run = (...nodes) => {
    const data = { search: { nodes, pageInfo: { hasNextPage: false } } };
    const source = graphqlSource({ ...server(schema, data), schema, operation });
    return render(each('search.nodes', '{{ it.repository.name }} {{ it.state }}'), { source });
  };
  const pull = { __typename: 'PullRequest', state: 'MERGED', repository: { name: 'pipette' } };
  expect((await run(pull)).output).toBe('pipette MERGED');
  await expect(run(pull, { __typename: 'User' })).rejects.toThrow(
    'search(query: "is:open", type: ISSUE) { nodes { ... on User { repository(name: …) } } }',
  );
});

test.each(['{{ repository | json }}', '{{ node | json }}'])('%j has no end', async (template) => {
  const compiled = await compile(template);
  expect(() => graphqlQuery(compiled, { schema, operation })).toThrow(/has no end/);
});
