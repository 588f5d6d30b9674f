export { serveEditor } from './service/serveEditor.js';
