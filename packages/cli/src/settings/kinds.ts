import { liquidKind, type Kind } from '@liquid-pipette/core';
import { basename } from 'node:path';

export const KIND_NAMES = ['liquid', 'metadata', 'name'] as const;
export type KindName = (typeof KIND_NAMES)[number];

const CONNECT_ROOT =
  /\{[{%](?:(?![}%]\})[^]){0,400}?(?<![\w.'"-])(?:entity\b(?![\w-])|title\.(?:attributes|tags|houseId|parent)\b)/;

/** @param source Where the data comes from, if the command has any. */
export function inferKind(
  file: string,
  text: string,
  source: 'connect' | 'data' | undefined,
): KindName {
  if (/\.name(?:\.|$)/i.test(basename(file))) return 'name';
  if (source) return source === 'connect' ? 'metadata' : 'liquid';
  return CONNECT_ROOT.test(text) ? 'metadata' : 'liquid';
}

export async function loadKind(name: KindName): Promise<Kind> {
  if (name === 'liquid') return liquidKind;
  const { metadataKind, nameKind } = await import('@liquid-pipette/connect-client');
  return name === 'name' ? nameKind() : metadataKind();
}
