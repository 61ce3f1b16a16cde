import { z } from 'zod';
import { whole } from '../../model/schema/values.ts';
import { ENGINEER, expecting, json, type RouteTable } from '../../api/route.ts';
import { STORAGE_TYPES } from '../storage.ts';
import { MOST_REGISTERS } from './settings.ts';

export const REGISTERS_QUERY = z.object({
  unitId: whole(0, 255).default(1),
  area: z.enum(['holding', 'input']),
  start: whole(0, 65535),
  count: whole(1, MOST_REGISTERS),
  as: z.enum(STORAGE_TYPES),
});

export const MODBUS_ROUTES = {
  'GET /api/connections/:name/registers': {
    summary: 'Read Modbus registers in each byte order',
    access: ENGINEER,
    query: expecting('"area", "start", "count" and "as"', REGISTERS_QUERY),
    answer: json(z.object({ bytes: z.string(), values: z.record(z.string(), z.string()) })),
  },
} satisfies RouteTable;
