// For Pipette's own packages, which always have one version. Nothing here is promised to users.
export { CONFIG_NAME } from './config/Configs.js';
export { ESCAPES, isConnect, KIND_NAMES } from './config/kinds.js';
export { guessConfig } from './init/guessConfig.js';
export { guessInputs } from './pasted/guessInputs.js';
export { allTitles, leafTitles, TitleFinder } from './TitleFinder.js';

export { fromBase64 } from './files/fromBase64.js';
export { isGraphqlSchema } from './files/isGraphqlSchema.js';
export { maxTemplateBytes } from './files/maxTemplateBytes.js';
export { isCatalog, parseData } from './files/parseData.js';
export { pathOf } from './files/TextFiles.js';
export { readRowList, readTitleList } from './files/titleFiles.js';

export { fetchedTree, type FetchedNode, type TreeOptions } from './templates/fetchedTree.js';
export { Mentions } from './templates/Mentions.js';
export { resolveOptions } from './templates/resolveOptions.js';
export { hasFormatExtension, seemsTemplate } from './templates/seemsTemplate.js';
export { writeSample } from './templates/writeSample.js';

export { defaultTitle } from './preview/defaultTitle.js';

export { disableEdit } from './editor/disableEdit.js';
export { EditedFile } from './editor/EditedFile.js';
export { isImportFile } from './files/isImportFile.js';

export type { Read } from './find/findReads.js';
export { indexTemplates } from './find/indexTemplates.js';
