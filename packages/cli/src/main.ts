import { buildProgram } from './program.js';
import { handleProcessEvents, reportFailure } from './terminal/failure.js';

handleProcessEvents();
// The exit code is set, and `process.exit` is not called, so that a pipe gets all of the output.
buildProgram().parseAsync().catch(reportFailure);
