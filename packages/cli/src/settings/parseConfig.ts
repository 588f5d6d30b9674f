import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import {
  didYouMean,
  formatPath,
  parseJson,
  PipetteError,
  rules,
  type Diagnostic,
} from '@liquid-pipette/core';
import { ntpKind } from '@liquid-pipette/ntp';
import { readTextSync } from '../files/readText.js';
import { configSchema, type Config } from './configSchema.js';

/** Warnings that come from a render or from the rule runner, and have no rule object. */
const OTHER_RULES = `unused-disable blank-output empty-attribute ambiguous-tag missing-link
  missing-parent unicode-lookalike ntp-placeholder-in-data ntp-not-json`.split(/\s+/);

/** A bad config is misuse, and no fault of a template. */
export function parseConfig(path: string): Config {
  try {
    return validate(path);
  } catch (error) {
    throw error instanceof PipetteError
      ? new PipetteError(error.diagnostics, 'environment')
      : error;
  }
}

function validate(file: string): Config {
  const { value, locate } = parseJson(readTextSync(file).text, file);
  const fault = (path: readonly PropertyKey[], problem: string): Diagnostic => ({
    rule: 'invalid-config',
    severity: 'error',
    message: `The config is invalid at ${formatPath(path as (string | number)[])}: ${problem}`,
    location: locate(path),
  });
  const { data: config, error } = configSchema.safeParse(value);
  if (error) {
    throw new PipetteError(
      error.issues.map((issue) =>
        issue.code === 'unrecognized_keys'
          ? fault(
              [...issue.path, issue.keys[0] ?? ''],
              'there is no such setting. pipette.config.schema.json lists them.',
            )
          : fault(issue.path, `${issue.message}.`),
      ),
    );
  }

  const ofKinds = [nameKind(), ntpKind(metadataKind())].flatMap((kind) => kind.rules ?? []);
  const known = [...[...rules, ...ofKinds].map(({ name }) => name), ...OTHER_RULES];
  const entries = [
    { path: [], entry: config },
    ...(config.templates ?? []).map((entry, at) => ({ path: ['templates', at], entry })),
  ];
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
