export { preview } from './preview/preview.js';
export { previewInput } from './preview/previewInput.js';
export { readPreviewData } from './preview/readPreviewData.js';
export { locateOutput, outputOf } from './preview/sourceMap.js';
export type { Difference, MappedOutput, Preview, PreviewData } from './preview/types.js';
