import { z } from 'zod';

export const MOST_PATHS = 200_000;

const id = z.number().int().nonnegative();
const path = z.string().max(1000);
const command = z.object({ id, path, beat: z.number() });

export const clientMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('subscribe'), id, paths: z.array(path).max(MOST_PATHS) }),
  z.object({ type: z.literal('unsubscribe'), id }),
  z.object({ type: z.literal('watch-alarms'), id }),
  command.extend({ type: z.literal('write'), value: z.union([z.boolean(), z.number(), z.string()]) }),
  command.extend({ type: z.literal('adjust'), by: z.number() }),
  command.extend({
    type: z.literal('toggle'),
    mask: z.number().int().positive().optional(),
    to: z.boolean().optional(),
  }),
  command.extend({ type: z.literal('acknowledge') }),
  command.extend({ type: z.literal('press') }),
  z.object({ type: z.literal('holding'), id, path }),
  z.object({ type: z.literal('release'), id, path, afterRestart: z.boolean().optional() }),
]);

export type ClientMessage = z.output<typeof clientMessageSchema>;
