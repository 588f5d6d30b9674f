export { Workspace, type TemplateSettings, type WorkspaceOptions } from './Workspace.js';
export type { Template } from './templates/Template.js';
export type { TemplateGroup } from './templates/TemplateGroup.js';
export { mergeFindings } from './templates/mergeFindings.js';
export type { Plugin } from './platform/Plugin.js';
export { openPasted } from './pasted/openPasted.js';

export type { Config } from './config/configSchema.js';
export { type KindName } from './config/kinds.js';

export type { FileSystem } from './files/FileSystem.js';
export { memoryFiles } from './files/memoryFiles.js';
export type { TextFile } from './files/TextFiles.js';
export { readCatalog } from './files/titleFiles.js';
