import { Facet } from '@codemirror/state';
import type { Service } from '../service/Service.js';

export const currentService = Facet.define<Service, Service>({
  combine: ([first]) => first as Service,
});
