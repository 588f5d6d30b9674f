import type { Finding } from '@liquid-pipette/core';
import type { Completion, Hover, Renamed } from '@liquid-pipette/core/internal-editor';
import type { Range, Syntax } from '@liquid-pipette/core/internal-syntax';

export type Format = 'xml' | 'json' | 'csv' | 'tsv' | 'html' | 'text';

/** What to colour a template as. */
export interface Language {
  format: Format;
  syntax: Syntax;
}

export interface Checked {
  findings: readonly Finding[];
  /** The template's own. A finding with another is in a partial. */
  file?: string;
  language?: Language;
}

/** Answers an editor with plain data, on this thread or from another. A failure has a message for the user. */
export interface Service {
  complete(text: string, offset: number, whileTyping: boolean): Promise<Completion[]>;
  hover(text: string, offset: number): Promise<(Hover & { isSample: boolean }) | undefined>;
  findLocal(text: string, offset: number): Promise<Range>;
  rename(text: string, offset: number, name: string): Promise<Renamed>;
}

export interface CheckingService extends Service {
  check(text: string): Promise<Checked>;
}

export type Ask = (name: keyof CheckingService, args: unknown[]) => Promise<unknown>;

/** A service that passes each question on. */
export function serviceOver(ask: Ask): CheckingService {
  const passOn =
    (name: keyof CheckingService) =>
    (...args: unknown[]) =>
      ask(name, args) as Promise<never>;
  return {
    check: passOn('check'),
    complete: passOn('complete'),
    hover: passOn('hover'),
    findLocal: passOn('findLocal'),
    rename: passOn('rename'),
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
