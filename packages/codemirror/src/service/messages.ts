import type { TemplateOptions } from './options.js';
import type { CheckingService } from './Service.js';

/** A page asks whether its worker listens yet, and the worker says so then and at its start. */
export const HELLO = 'pipette:hello';
export const READY = 'pipette:ready';

/** Sent with a port, on which one editor's requests then come. */
export interface Opening {
  pipette: { options: TemplateOptions; workerData: unknown };
}

export interface Request {
  id: number;
  name: keyof CheckingService;
  args: unknown[];
}

export type Reply = { id: number; value: unknown } | { id: number; failure: string };
