import type { FilterSignature, Use } from '../index.js';

/** A filter beside the statement of what it reads. It gets plain values, with no Drops. */
export interface DialectFilter {
  apply(...operands: unknown[]): unknown;
  signature: FilterSignature;
  /** The length of what it would make, to be checked against the limits first. */
  size?(...operands: unknown[]): number;
}

export type DialectFilters = Readonly<Record<string, DialectFilter>>;

/** Filters whose result is made only of what they read, which is this much of every operand. */
export function reading(
  use: Use,
  appliers: Record<string, DialectFilter['apply']>,
): DialectFilters {
  const signature: FilterSignature = (...operands) =>
    operands.forEach((operand) => operand.read(use));
  return Object.fromEntries(
    Object.entries(appliers).map(([name, apply]) => [name, { apply, signature }]),
  );
}

export function sized(
  filters: DialectFilters,
  size: NonNullable<DialectFilter['size']>,
): DialectFilters {
  return Object.fromEntries(
    Object.entries(filters).map(([name, filter]) => [name, { ...filter, size }]),
  );
}

export function text(value: unknown): string {
  return String(value ?? '');
}

export function number(value: unknown): number {
  const converted = Number(value);
  return Number.isFinite(converted) ? converted : 0;
}

export function list(value: unknown): unknown[] {
  if (value == null) return [];
  return Array.isArray(value) ? value : [value];
}

export function field(value: unknown, key: unknown): unknown {
  const name = String(key);
  return typeof value === 'object' && value && Object.hasOwn(value, name)
    ? Reflect.get(value, name)
    : undefined;
}
