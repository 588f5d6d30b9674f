import type { ParsedDocument } from '@liquid-pipette/core';
import { parseJsonData } from '@liquid-pipette/core/internal';

type Parse = (text: string, name: string) => ParsedDocument;

export function isYaml(text: string, name: string): boolean {
  return /\.ya?ml$/i.test(name) || (!/\.json$/i.test(name) && !/^\s*[{[]/.test(text));
}

/** YAML's parser is loaded only for a file that needs it. */
export async function parserFor(text: string, name: string): Promise<Parse> {
  return isYaml(text, name)
    ? (await import('@liquid-pipette/formats/yaml')).parseYaml
    : parseJsonData;
}
