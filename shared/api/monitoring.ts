import { z } from 'zod';
import { file, json, type RouteTable } from './route.ts';

export const MONITORING_ROUTES = {
  'GET /api/health': {
    summary: 'Say that the host runs',
    access: 'public',
    answer: json(z.object({ status: z.literal('ok') })),
  },
  'GET /metrics': { summary: 'Read the metrics for Prometheus', access: 'view', answer: file('text/plain') },
} satisfies RouteTable;
