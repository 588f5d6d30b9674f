import type { Finding } from '@liquid-pipette/core';
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { toJson } from '../terminal/printable.js';
import { describeRules, type RuleDescription } from './describeRules.js';

export function sarif(findings: readonly Finding[]): string {
  const rules = [...new Set(findings.map(({ rule }) => rule))];
  const results = findings.map(({ rule, severity, message, location }) => {
    const { file = '', line, column, endLine, endColumn } = location;
    const uri = isAbsolute(file)
      ? pathToFileURL(file).href
      : file.replaceAll(sep, '/').split('/').map(encodeURIComponent).join('/');
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    return {
      ruleId: rule,
      ruleIndex: rules.indexOf(rule),
      level: severity,
      message: { text: escapeBraces(message) },
      locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
    };
  });
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'pipette', rules: describeRules(rules).map(descriptor) } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
}

function descriptor({ name, about, severity, page }: RuleDescription): Record<string, unknown> {
  const [summary = about] = page.split('\n\n');
  return {
    id: name,
    shortDescription: { text: escapeBraces(about) },
    fullDescription: { text: escapeBraces(plainText(summary)) },
    help: { text: escapeBraces(plainText(page)), markdown: escapeBraces(page) },
    defaultConfiguration: { level: severity },
  };
}

/** In a message string `{0}` is a placeholder, so SARIF 2.1.0 (3.11.5) has every brace doubled. */
function escapeBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** Examples are indented, and code within a sentence is quoted as it is in messages. */
function plainText(markdown: string): string {
  return markdown.replace(
    /^```.*\n([^]*?)\n```$|`([^`]+)`/gm,
    (_match, block: string | undefined, code: string) =>
      block?.replace(/^/gm, '    ') ?? `"${code}"`,
  );
}
