import { z } from 'zod';
import { DEVICE_KEYS } from '../drivers/protocols.ts';
import { baseSchema, type BaseSettings } from '../drivers/schemas.ts';
import type { CertificateSummary, ConnectionTest, SerialPortSummary } from '../protocol/connections.ts';
import { TOOL_ROUTES } from './connection-tools.ts';
import { ENGINEER, expecting, file, json, NOTHING, type RouteTable } from './route.ts';

/** The keys with which a test chooses one of several devices on a connection. */
const deviceSchema: z.ZodType<BaseSettings, BaseSettings> = z.object(
  Object.fromEntries(
    Object.entries(baseSchema.shape).filter(([key]) => DEVICE_KEYS.some((each) => each === key)),
  ),
);
/** The handler checks the settings themselves, once it has put in the environment's variables. */
const settings: z.ZodType<Record<string, unknown>> = z.looseObject({});

export const CONNECTION_ROUTES = {
  'POST /api/connection-test': {
    summary: "Try a connection's settings",
    access: ENGINEER,
    body: expecting('{ "settings": { "driver": … } }', z.object({ settings }).and(deviceSchema)),
    answer: json<ConnectionTest>(),
  },
  ...TOOL_ROUTES,
  'GET /api/serial-ports': {
    summary: "List the host's serial ports",
    access: ENGINEER,
    answer: json<{ ports: SerialPortSummary[] }>(),
  },
  'GET /api/certificates': {
    summary: 'List the certificates of the host and of its peers',
    access: ENGINEER,
    answer: json<{ certificates: CertificateSummary[] }>(),
  },
  'GET /api/certificates/own': {
    summary: "Download the host's own certificate",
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
