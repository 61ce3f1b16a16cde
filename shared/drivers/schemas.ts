import { z } from 'zod';
import { entered, setting, text } from '../model/schema/values.ts';
import { PROTOCOLS, type ProtocolName } from './registry.ts';

type Registered = (typeof PROTOCOLS)[ProtocolName];
type DriverSchema = Registered['drivers'][number];
type KeyKind = 'baseKeys' | 'ioKeys' | 'strideKeys';

/** Turns `A | B` into `A & B`. */
export type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

/** The keys of all protocols. Of a shared key, the JSON Schema has the first protocol's words. */
function mergedKeys<Kind extends KeyKind>(kind: Kind): AllOf<Registered[Kind]> {
  const merged: Record<string, z.ZodOptional> = {};
  for (const [name, protocol] of Object.entries(PROTOCOLS)) {
    const keys: Readonly<Record<string, z.ZodOptional>> = protocol[kind];
    for (const [key, schema] of Object.entries(keys)) {
      // A file is read before its tags' protocols are known, so a key cannot be read in two ways.
      if ((merged[key] ??= schema).unwrap() !== schema.unwrap())
        throw new Error(
          `${name} shares the key "${key}" with another protocol; give both the same schema for its value`,
        );
    }
  }
  return merged as AllOf<Registered[Kind]>;
}

export const baseSchema = z.strictObject({
  connection: setting(
    'Connection',
    entered('connection', text),
    'Naming one leaves the bases around it behind.',
  ),
  ...mergedKeys('baseKeys'),
});

export const ioSchema = baseSchema.extend(mergedKeys('ioKeys'));

export const strideSchema = z.strictObject(mergedKeys('strideKeys'));

export const connectionSchema = z.discriminatedUnion(
  'driver',
  Object.values(PROTOCOLS).flatMap<DriverSchema>(({ drivers }) => drivers) as [
    DriverSchema,
    ...DriverSchema[],
  ],
);

export type ConnectionSettings = z.output<typeof connectionSchema>;
export type DriverName = ConnectionSettings['driver'];
export type BaseSettings = z.output<typeof baseSchema>;
export type IoSettings = z.output<typeof ioSchema>;
