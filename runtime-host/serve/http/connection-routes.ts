import type { FastifyRequest } from 'fastify';
import type { CONNECTION_ROUTES } from '../../../shared/api/connections.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import { toText } from '../../../shared/model/sample.ts';
import { connectionSchema, WORD_ORDERS } from '../../../shared/model/schema/connections.ts';
import type { Driver } from '../../drivers/driver.ts';
import { decodeRegisters } from '../../drivers/modbus/codec.ts';
import { listSerialPorts } from '../../drivers/modbus/serial-ports.ts';
import { testConnection } from '../../drivers/test-connection.ts';
import { substituteEnvironment } from '../../project/environment.ts';
import { validate } from '../../project/schema-faults.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

/** What an engineer needs to bring a device in. Nothing here writes to one. */
export function connectionHandlers({
  plant,
  certificates,
  environment,
  reporter,
  journal,
}: Services): Handlers<typeof CONNECTION_ROUTES> {
  const driverOf = (name: string): Driver => {
    const driver = plant.connections.all.get(name)?.driver;
    if (!driver) throw new HttpError(404, `no connection "${name}" is running; apply it first`);
    return driver;
  };
  const changeTrust = async (
    request: FastifyRequest,
    fingerprint: string,
    deed: 'trust' | 'forget',
  ): Promise<void> => {
    const words = deed === 'trust' ? 'trusted' : 'removed';
    await certificates[deed](fingerprint);
    reporter.notice(`${signedIn(request).name} ${words} the certificate ${fingerprint}.`);
    await journal.record({
      kind: 'edit',
      event: `Certificate ${words}`,
      user: signedIn(request).name,
      comment: fingerprint,
    });
  };

  return {
    'POST /api/connection-test': ({ body }) => {
      const { settings, unitId } = body;
      const unset: KeyFault[] = [];
      const read = validate(connectionSchema, substituteEnvironment(settings, environment, unset));
      const [fault] = [...unset, ...('faults' in read ? read.faults : [])];
      if (fault || 'faults' in read) throw new HttpError(400, fault?.message ?? '');
      return testConnection(plant.connections, read.output, unitId);
    },

    'GET /api/connections/:name/nodes': async (call) => {
      // A connection that cannot be browsed is refused before a faulty query is.
      const { params } = call;
      const nodes = await driverOf(params.name).browse?.(call.query.node);
      if (!nodes) throw new HttpError(400, `"${params.name}" is no OPC UA connection`);
      return { nodes };
    },

    'GET /api/connections/:name/registers': async ({ params, query: span }) => {
      if (
        span.start + span.count > 0x10000 ||
        (span.as !== 'string' && span.count * 16 !== Number(span.as.slice(-2)))
      )
        throw new HttpError(400, `${span.count} registers from ${span.start} cannot hold a ${span.as}`);
      const answer = await driverOf(params.name).readRegisters?.(span);
      if (!answer) throw new HttpError(400, `"${params.name}" is no Modbus connection`);
      const bytes = Buffer.from(answer);
      return {
        bytes: bytes.toString('hex'),
        values: Object.fromEntries(
          WORD_ORDERS.map((order) => [order, toText(decodeRegisters({ ...span, order }, bytes))]),
        ),
      };
    },

    'GET /api/serial-ports': async () => ({ ports: await listSerialPorts() }),

    'GET /api/certificates': async () => ({ certificates: await certificates.list() }),

    'GET /api/certificates/own': async ({ reply }) => {
      const own = await certificates.own();
      if (!own) throw new HttpError(404, 'this host has no certificate until it first uses OPC UA');
      return reply
        .type('application/pkix-cert')
        .header('content-disposition', 'attachment; filename="mnemo.der"')
        .send(own.raw);
    },

    'PUT /api/certificates/:name': ({ params, request }) => changeTrust(request, params.name, 'trust'),

    'DELETE /api/certificates/:name': ({ params, request }) => changeTrust(request, params.name, 'forget'),
  };
}
