import { PipetteError, type Diagnostic, type Location } from '@liquid-pipette/core';
import { isObject } from '@liquid-pipette/core/internal';
import type { Entity, Link } from '../model/Link.js';

const UNBOUND = /^No value for placeholder "(.*)" was provided/;
/** An address of any scheme, or the password of a string of keywords. */
const CONNECTION = /\b[a-z][a-z\d+.-]{0,20}:\/\/\S+|\bpassword\s*=\s*(?:'(?:\\.|[^'\\])*'|\S+)/gi;

export function changed({ label }: Link): PipetteError {
  const message = `The rows of ${label} changed between two statements. Render again, or give a transaction with repeatable reads as "db".`;
  return PipetteError.environment('source-failed', message);
}

export function noIdentity({ name }: Entity): PipetteError {
  const message = `A row of ${name} has a null in its key, so it cannot be told from others. Correct the row, or the key in the schema.`;
  return PipetteError.environment('source-failed', message);
}

export function tooManyRows({ label }: Link, maxRows: number, location?: Location): PipetteError {
  const message = `With ${label}, the template reads more than ${maxRows} rows. Give its loops a "limit", or raise "maxRows".`;
  return PipetteError.input('limit', message, location);
}

/** Our message has nothing of the database's, which may name a host, a user or a value. */
export function failed({ label, target }: Link, thrown: unknown): PipetteError {
  if (thrown instanceof PipetteError) return thrown;
  // Drizzle wraps a driver's error in one that lists the parameters.
  const isWrapped = thrown instanceof Error && 'query' in thrown && 'params' in thrown;
  const cause = (isWrapped && thrown.cause) || thrown;
  const [, unbound] = (cause instanceof Error && UNBOUND.exec(cause.message)) || [];
  if (unbound !== undefined) {
    const message = `${label} needs a value for the placeholder "${unbound}". Give it with source.with({ ${unbound}: … }).`;
    return PipetteError.environment('usage', message);
  }
  const advice = target.keys.identity.length
    ? ''
    : ` If ${target.name} is a view, mark its primary key in the schema.`;
  const message = `The database failed to give ${label}. Its own error is the "cause" of this one.${advice}`;
  const diagnostic: Diagnostic = { rule: 'source-failed', severity: 'error', message };
  return new PipetteError([diagnostic], 'environment', { cause: withoutConnection(cause) });
}

/** An error is changed in place, so that it keeps its class and its code. */
function withoutConnection(value: unknown, met = new Set<unknown>()): unknown {
  if (typeof value === 'string') return value.replace(CONNECTION, '[hidden]');
  if (!isObject(value) || !(value instanceof Error || Array.isArray(value)) || met.has(value))
    return value;
  met.add(value);
  for (const key of Object.getOwnPropertyNames(value))
    Reflect.set(value, key, withoutConnection(value[key], met));
  return value;
}
