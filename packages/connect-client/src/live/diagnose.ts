import { PipetteError } from '@liquid-pipette/core';
import { TooLarge, type Reply, type Transport } from '@liquid-pipette/graphql/internal';
import { buildClientSchema, getIntrospectionQuery, type IntrospectionQuery } from 'graphql';
import { compareSchema, type Mismatch } from './compareSchema.js';
import type { ConnectOptions } from './connect.js';
import { connectTransport } from './connectTransport.js';
import type { SignatureForm } from './credentials.js';
import { SchemaMap } from './SchemaMap.js';

export interface Diagnosis {
  /** How the server let us in. */
  accepted: SignatureForm | 'token';
  /** Absent when the server does not answer introspection. */
  mismatches?: Mismatch[];
}

/** Tests the credentials, and compares the schema map with the server. Throws if it cannot get in. */
export async function diagnose(options: ConnectOptions): Promise<Diagnosis> {
  const map = new SchemaMap(options.schema);
  const [accepted, transport] = await getIn(options);
  const { data, errors } = await introspect(transport);
  if (errors?.length || !data) return { accepted };
  try {
    return {
      accepted,
      mismatches: compareSchema(map, buildClientSchema(data as unknown as IntrospectionQuery)),
    };
  } catch {
    // The reply is no introspection result, so nothing is known of the schema.
    return { accepted };
  }
}

async function introspect(transport: Transport): Promise<Reply> {
  try {
    return await transport.send(getIntrospectionQuery({ descriptions: false }));
  } catch (error) {
    // A limit on complexity often rules introspection out.
    if (error instanceof TooLarge) return {};
    throw error;
  }
}

async function getIn(options: ConnectOptions): Promise<[Diagnosis['accepted'], Transport]> {
  const isSigned = options.keyId && options.secret;
  const forms: SignatureForm[] =
    options.signature === 'text' ? ['text', 'object'] : ['object', 'text'];
  let refusal: unknown;
  for (const signature of forms.slice(0, isSigned ? 2 : 1)) {
    const transport = connectTransport({ ...options, signature });
    try {
      await transport.send('{__typename}');
      return [isSigned ? signature : 'token', transport];
    } catch (error) {
      if (!(error instanceof PipetteError) || error.diagnostics[0]?.rule !== 'connect-credentials')
        throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}
