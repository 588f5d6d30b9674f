import type { Finding } from '@liquid-pipette/core';
import { getOrCreate } from '@liquid-pipette/core/internal';
import type { Template } from '@liquid-pipette/workspace';

const checked = new WeakMap<Template, Promise<Finding[]>>();

/** The list of findings and the preview both need these, and a check is the larger part of a keystroke. */
export function findingsOf(template: Template): Promise<Finding[]> {
  return getOrCreate(checked, template, () => template.check());
}
