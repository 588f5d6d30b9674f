export { connect, type Connection, type ConnectOptions } from './live/connect.js';
export { diagnose, type Diagnosis } from './live/diagnose.js';
export { printQueries } from './live/printQueries.js';
