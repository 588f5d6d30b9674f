import type { Diagnostic } from '@liquid-pipette/core';
import { noteRead } from '../files/readText.js';
import { printDiagnostics } from '../terminal/formatDiagnostic.js';

/** How the readers of catalogs and title lists report to the terminal. */
export const readOptions = {
  onRead: noteRead,
  onWarning: (warning: Diagnostic): void => printDiagnostics([warning]),
};
