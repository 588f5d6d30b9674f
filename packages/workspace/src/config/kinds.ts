import type { Catalog } from '@liquid-pipette/connect-client';
import { liquidKind, type Kind } from '@liquid-pipette/core';
import type { NtpOptions } from '@liquid-pipette/ntp';

export const KIND_NAMES = ['liquid', 'metadata', 'name', 'ntp', 'quickflo'] as const;
export const ESCAPES = ['xml', 'json', 'csv', 'tsv', 'html', 'none'] as const;
export type KindName = (typeof KIND_NAMES)[number];
export type KindOptions = NtpOptions & { catalog?: Catalog };

export const CONNECT_KINDS: readonly KindName[] = ['metadata', 'name', 'ntp'];

/** A tag or an output that reads `entity`, or a Connect property of the deprecated root `title`. */
const CONNECT_ROOT =
  /\{[{%](?:(?![}%]\})[^]){0,400}?(?<![\w.'"-])(?:entity\b(?![\w-])|title\.(?:attributes|tags|houseId|parent)\b)/;
/** `{# … #}`, but not a shell's `${#name}`. */
const NTP_OUTPUT = /(?<!\$)\{#[^]{0,2000}?#\}/;
/** A tag or an output that reads one of QuickFlo's own variables, such as `$env`. */
const QUICKFLO_NAME = /\{[{%][^{}'"]{0,200}\$(?:env|connections|vars|util|meta|item)\b/;
/** A JSON object with the keys "payload" and "elements". */
const HYBRIK_JOB = /^\s*\{(?=[^]*"payload"\s*:)(?=[^]*"elements"\s*:)/;

/** @param source Where the data comes from, if the command has any. */
export function inferKind(
  file: string,
  text: string,
  source: 'connect' | 'data' | 'graphql' | undefined,
): KindName {
  if (source === 'graphql') return 'liquid';
  const name = file.split(/[/\\]/).at(-1) ?? file;
  if (/\.ntp(?:\.|$)/i.test(name) || NTP_OUTPUT.test(text)) return 'ntp';
  if (/\.name(?:\.|$)/i.test(name)) return 'name';
  if (source !== 'connect' && QUICKFLO_NAME.test(text)) return 'quickflo';
  if (source !== 'data' && HYBRIK_JOB.test(text)) return 'ntp';
  if (source) return source === 'connect' ? 'metadata' : 'liquid';
  return CONNECT_ROOT.test(text) ? 'metadata' : 'liquid';
}

export function isConnect(kind: Kind | undefined): boolean {
  return !!kind?.roots?.includes('entity');
}

export async function loadKind(name: KindName, options: KindOptions): Promise<Kind> {
  if (name === 'liquid') return liquidKind;
  if (name === 'quickflo') return (await import('@liquid-pipette/core/quickflo')).quickfloKind();
  const { metadataKind, nameKind } = await import('@liquid-pipette/connect-client');
  if (name === 'ntp')
    return (await import('@liquid-pipette/ntp')).ntpKind(metadataKind(options), options);
  return name === 'name' ? nameKind(options) : metadataKind(options);
}
