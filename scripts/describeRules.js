import { metadataKind, nameKind } from '@liquid-pipette/connect-client';
import { rules } from '@liquid-pipette/core';
import { ntpKind } from '@liquid-pipette/ntp';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Findings that come from reading a file or from the rule runner, and have no rule object. */
const OTHER_RULES = [
  {
    name: 'unused-disable',
    about: 'A disable comment disables nothing.',
    severity: 'warning',
    page: 'A `pipette-disable` comment covers no finding, so it could only hide a later mistake.\n\nRemove the comment, or correct the name of the rule in it.',
  },
  {
    name: 'encoding',
    about: 'The file cannot be read as text.',
    severity: 'error',
    page: 'The file is not text in an encoding that Pipette reads, so it was not checked.\n\nSave it as UTF-8 text.',
  },
];

/** A rule's page without its title, the tags of its examples, and links that work only in the docs. */
function pageOf(name) {
  return readFileSync(new URL(`../docs/rules/${name}.md`, import.meta.url), 'utf8')
    .replaceAll('\r\n', '\n')
    .replace(/^# .*/, '')
    .replace(/^(```\w+) .*/gm, '$1')
    .replace(/\[([^\]]+)\]\((?!https?:)[^)]*\)/g, '$1')
    .trim();
}

/** Every rule with its page, for a build. A report then need not load every kind to find them. */
export function describeRules() {
  const kinds = [metadataKind(), nameKind(), ntpKind(metadataKind())];
  const all = [...rules, ...kinds.flatMap((kind) => kind.rules)];
  const byName = new Map(all.map((rule) => [rule.name, rule]));
  const described = [...byName.values()].map(({ name, about, severity }) => ({
    name,
    about,
    severity,
    page: pageOf(name),
  }));
  return [...described, ...OTHER_RULES];
}

/** Writes the pages that an editor's findings link to. */
export function writeRulePages(folder) {
  mkdirSync(folder, { recursive: true });
  for (const { name, page } of describeRules())
    writeFileSync(join(folder, `${name}.md`), `# ${name}\n\n${page}\n`);
}
