export { parseYaml } from './yaml/parseYaml.js';
