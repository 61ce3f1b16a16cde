import { z } from 'zod';
import { REGISTER_TYPES } from '../model/schema/connections.ts';
import { whole } from '../model/schema/values.ts';
import type {
  BrowsedNode,
  CertificateSummary,
  ConnectionTest,
  SerialPortSummary,
} from '../protocol/connections.ts';
import { ENGINEER, expecting, file, json, NOTHING, type RouteTable } from './route.ts';

const unitId = whole(0, 255).default(1);
/** The handler checks the settings themselves, once it has put in the environment's variables. */
const settings: z.ZodType<Record<string, unknown>> = z.looseObject({});

export const CONNECTION_ROUTES = {
  'POST /api/connection-test': {
    summary: "Try a connection's settings",
    access: ENGINEER,
    body: expecting('{ "settings": { "driver": … } }', z.object({ settings, unitId })),
    answer: json<ConnectionTest>(),
  },
  'GET /api/connections/:name/nodes': {
    summary: 'List the nodes below an OPC UA node',
    access: ENGINEER,
    query: expecting('one "node"', z.object({ node: z.string().optional() })),
    answer: json<{ nodes: BrowsedNode[] }>(),
  },
  'GET /api/connections/:name/registers': {
    summary: 'Read Modbus registers in each byte order',
    access: ENGINEER,
    query: expecting(
      '"area", "start", "count" and "as"',
      z.object({
        unitId,
        area: z.enum(['holding', 'input']),
        start: whole(0, 65535),
        count: whole(1, 123),
        as: z.enum(REGISTER_TYPES),
      }),
    ),
    answer: json(z.object({ bytes: z.string(), values: z.record(z.string(), z.string()) })),
  },
  'GET /api/serial-ports': {
    summary: "List the host's serial ports",
    access: ENGINEER,
    answer: json<{ ports: SerialPortSummary[] }>(),
  },
  'GET /api/certificates': {
    summary: 'List the OPC UA certificates',
    access: ENGINEER,
    answer: json<{ certificates: CertificateSummary[] }>(),
  },
  'GET /api/certificates/own': {
    summary: "Download the host's own OPC UA certificate",
    access: ENGINEER,
    answer: file('application/pkix-cert'),
  },
  'PUT /api/certificates/:name': {
    summary: 'Trust the certificate with this fingerprint',
    access: ENGINEER,
    answer: NOTHING,
  },
  'DELETE /api/certificates/:name': {
    summary: 'Forget the certificate with this fingerprint',
    access: ENGINEER,
    answer: NOTHING,
  },
} satisfies RouteTable;
