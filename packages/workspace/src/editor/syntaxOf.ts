import { syntaxOf as syntaxFor, type Syntax } from '@liquid-pipette/core/internal-syntax';
import type { Template } from '../templates/Template.js';

/** How a template is written, for `tokenize`. */
export function syntaxOf({ options }: Template): Syntax {
  return syntaxFor(options);
}
