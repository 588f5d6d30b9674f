// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { toCommentedYaml, toYaml } from './yaml/toYaml.js';
