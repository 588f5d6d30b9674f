import type { Extension } from '@codemirror/state';
import { highlighting } from './colours/highlighting.js';
import { cardTheme } from './features/cards.js';
import { completion } from './features/completion.js';
import { currentService } from './features/currentService.js';
import { hovering } from './features/hovering.js';
import { renaming } from './features/renaming.js';
import { underlines } from './features/underlines.js';
import type { Service } from './service/Service.js';

/** All of the editor but the check, whose findings come by `showFindings`. */
export function editorOn(service: Service): Extension {
  return [
    currentService.of(service),
    highlighting,
    underlines,
    completion,
    hovering,
    renaming,
    cardTheme,
  ];
}
