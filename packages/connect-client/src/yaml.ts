export { parseYaml } from '@liquid-pipette/formats/yaml';
