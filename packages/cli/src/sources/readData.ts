import { parseJson, PipetteError } from '@liquid-pipette/core';
import { readText } from '../files/readText.js';

export async function readData(path: string): Promise<object> {
  const { text, name } = await readText(path);
  const isYaml = /\.ya?ml$/i.test(name) || (!/\.json$/i.test(name) && !/^\s*[{[]/.test(text));
  const parse = isYaml
    ? (await import('@liquid-pipette/connect-client/yaml')).parseYaml
    : parseJson;
  const { value, locate } = parse(text, name);
  if (typeof value === 'object' && value && !Array.isArray(value)) return value;
  const message =
    'The data must be an object whose keys are the variables, such as { "name": "A" }.';
  throw PipetteError.input('invalid-data', message, locate([]));
}
