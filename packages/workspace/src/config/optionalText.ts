import * as z from 'zod';

export function optionalText(about: string): z.ZodOptional<z.ZodString> {
  return z.string().min(1).optional().describe(about);
}
