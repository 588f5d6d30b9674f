import type { Template } from '../templates/Template.js';

export function isConnect({ options }: Template): boolean {
  return !!options.kind.roots?.includes('entity');
}
