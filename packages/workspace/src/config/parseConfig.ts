import {
  didYouMean,
  formatPath,
  parseJson,
  PipetteError,
  type Diagnostic,
} from '@liquid-pipette/core';
import { IN_PLAIN_WORDS, innermostIssues } from '@liquid-pipette/core/internal';
import { configSchema, type Config } from './configSchema.js';

const SECRET_KEY = /token|header|auth|secret/i;

export async function parseConfig(text: string, file: string): Promise<Config> {
  const { value, locate } = parseJson(text, file);
  const fault = (path: readonly PropertyKey[], problem: string): Diagnostic => ({
    rule: 'invalid-config',
    severity: 'error',
    message: `The config is invalid${path.length ? ` at ${formatPath(path as (string | number)[])}` : ''}: ${problem}`,
    // A code frame would show the secret.
    location: holdsSecret(path) ? undefined : locate(path),
  });
  // For a single parse, generating code costs more than it saves.
  const { data: config, error } = configSchema.safeParse(value, {
    ...IN_PLAIN_WORDS,
    jitless: true,
  });
  if (error) {
    throw new PipetteError(
      error.issues
        .flatMap(innermostIssues)
        .map((issue) =>
          issue.code === 'unrecognized_keys'
            ? fault(
                [...issue.path, issue.keys[0] ?? ''],
                `there is no such setting. ${adviceOn(issue.path, issue.keys[0] ?? '')}`,
              )
            : fault(issue.path, `${issue.message}.`),
        ),
    );
  }

  const entries = [
    { path: [], entry: config },
    ...(config.templates ?? []).map((entry, at) => ({ path: ['templates', at], entry })),
  ];
  // The rules are most of the code, and a render does not need them.
  const known = entries.some(({ entry }) => entry.rules)
    ? (await import('./ruleNames.js')).ruleNames()
    : [];
  const unknown = entries.flatMap(({ path, entry }) =>
    Object.keys(entry.rules ?? {})
      .filter((name) => !known.includes(name))
      .map((name) =>
        fault([...path, 'rules', name], `there is no such rule.${didYouMean(name, known)}`),
      ),
  );
  if (unknown.length) throw new PipetteError(unknown);
  return config;
}

function holdsSecret(path: readonly PropertyKey[]): boolean {
  return path.at(-2) === 'graphql' && SECRET_KEY.test(String(path.at(-1)));
}

function adviceOn(path: readonly PropertyKey[], key: string): string {
  if (path.at(-1) === 'graphql' && key === 'schema')
    return 'Put "schema" beside "graphql", and not inside it.';
  if (holdsSecret([...path, key]))
    return 'A token and headers come only from the environment: set GRAPHQL_TOKEN or GRAPHQL_HEADERS.';
  return 'pipette.config.schema.json lists them.';
}
