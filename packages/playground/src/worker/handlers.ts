import { editorHandlers } from './editorHandlers.js';
import { previewHandlers } from './previewHandlers.js';
import { titleHandlers } from './titleHandlers.js';

/** Each takes the session and at most one argument, and returns plain data or throws a `PipetteError`. */
export const handlers = { ...editorHandlers, ...previewHandlers, ...titleHandlers };
