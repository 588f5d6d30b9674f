import type { Analysis, Location } from '@liquid-pipette/core';

/** Where the template prints data, as it is or inside other text. */
export function dataOutputs({ outputs }: Analysis): Location[] {
  return outputs
    .filter(({ prints, texts }) => prints.length || texts.length)
    .map(({ location }) => location);
}
