import { z } from 'zod';

export const MOST_PATHS = 200_000;

const id = z.number().int().nonnegative();
const path = z.string().max(1000);

export const clientMessageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('subscribe'), id, paths: z.array(path).max(MOST_PATHS) }),
  z.object({ type: z.literal('unsubscribe'), id }),
  z.object({
    type: z.literal('write'),
    id,
    path,
    value: z.union([z.boolean(), z.number(), z.string()]),
    beat: z.number(),
  }),
]);

export type ClientMessage = z.output<typeof clientMessageSchema>;
