// For the playground, which has a worker of its own. Nothing here is promised to users.
export { setLanguage } from './colours/highlighting.js';
export { editorOn } from './editorOn.js';
export { actionOf, applyEdits } from './features/fixes.js';
export { showFindings } from './features/underlines.js';
export type { Service } from './service/Service.js';
