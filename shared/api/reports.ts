import { z } from 'zod';
import type { Report } from '../protocol/history.ts';
import { timeField } from './query-fields.ts';
import { fields, jsonOrFile, type RouteTable } from './route.ts';

export const REPORT_ROUTES = {
  'GET /api/reports/:name': {
    summary: 'Make a report for the period that holds a time',
    access: 'view',
    query: fields({ time: timeField.optional(), format: z.enum(['json', 'csv']).default('json') }),
    answer: jsonOrFile<Report>('text/csv'),
  },
} satisfies RouteTable;
