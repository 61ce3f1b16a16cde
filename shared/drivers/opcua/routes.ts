import { z } from 'zod';
import { ENGINEER, expecting, json, type RouteTable } from '../../api/route.ts';
import type { BrowsedNode } from './browsed-node.ts';

export const OPC_UA_ROUTES = {
  'GET /api/connections/:name/nodes': {
    summary: 'List the nodes below an OPC UA node',
    access: ENGINEER,
    query: expecting('one "node"', z.object({ node: z.string().optional() })),
    answer: json<{ nodes: BrowsedNode[] }>(),
  },
} satisfies RouteTable;
