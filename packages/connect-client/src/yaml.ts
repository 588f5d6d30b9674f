export { parseYaml } from './catalog/parseYaml.js';
