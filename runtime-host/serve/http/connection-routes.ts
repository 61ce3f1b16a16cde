import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import { connectionSchema, REGISTER_TYPES, WORD_ORDERS } from '../../../shared/model/schema/connections.ts';
import { toText } from '../../../shared/model/sample.ts';
import { whole } from '../../../shared/model/schema/values.ts';
import type { Driver } from '../../drivers/driver.ts';
import { decodeRegisters } from '../../drivers/modbus/codec.ts';
import { listSerialPorts } from '../../drivers/serial-ports.ts';
import { testConnection } from '../../drivers/test-connection.ts';
import { substituteEnvironment } from '../../project/environment.ts';
import { validate } from '../../project/schema-faults.ts';
import { signedIn } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import { ENGINEER } from './route-rules.ts';
import type { Services } from './services.ts';

interface Named {
  Params: { name: string };
}

const testSchema = z.object({ settings: z.looseObject({}), unitId: whole(0, 255).default(1) });
const registersSchema = z.object({
  unitId: whole(0, 255).default(1),
  area: z.enum(['holding', 'input']),
  start: whole(0, 65535),
  count: whole(1, 123),
  as: z.enum(REGISTER_TYPES),
});

/** What an engineer needs to bring a device in. Nothing here writes to one. */
export function addConnectionRoutes(
  app: FastifyInstance,
  { plant, certificates, environment, reporter, journal }: Services,
): void {
  const driverOf = (name: string): Driver => {
    const driver = plant.connections.all.get(name)?.driver;
    if (!driver) throw new HttpError(404, `no connection "${name}" is running; apply it first`);
    return driver;
  };

  app.post('/api/connection-test', ENGINEER, ({ body }) => {
    const { settings, unitId } = readInput(testSchema, body, '{ "settings": { "driver": … } }');
    const unset: KeyFault[] = [];
    const read = validate(connectionSchema, substituteEnvironment(settings, environment, unset));
    const [fault] = [...unset, ...('faults' in read ? read.faults : [])];
    if (fault || 'faults' in read) throw new HttpError(400, fault?.message ?? '');
    return testConnection(plant.connections, read.output, unitId);
  });

  app.get<Named>('/api/connections/:name/nodes', ENGINEER, async ({ params, query }) => {
    const nodes = await driverOf(params.name).browse?.(
      readInput(z.object({ node: z.string().optional() }), query, 'one "node"').node,
    );
    if (!nodes) throw new HttpError(400, `"${params.name}" is no OPC UA connection`);
    return { nodes };
  });

  app.get<Named>('/api/connections/:name/registers', ENGINEER, async ({ params, query }) => {
    const span = readInput(registersSchema, query, '"area", "start", "count" and "as"');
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
  });

  app.get('/api/serial-ports', ENGINEER, async () => ({ ports: await listSerialPorts() }));

  app.get('/api/certificates', ENGINEER, async () => ({ certificates: await certificates.list() }));

  app.get('/api/certificates/own', ENGINEER, async (_request, reply) => {
    const own = await certificates.own();
    if (!own) throw new HttpError(404, 'this host has no certificate until it first uses OPC UA');
    return reply
      .type('application/pkix-cert')
      .header('content-disposition', 'attachment; filename="mnemo.der"')
      .send(own.raw);
  });

  for (const [method, deed, words] of [
    ['put', 'trust', 'trusted'],
    ['delete', 'forget', 'removed'],
  ] as const) {
    app[method]<Named>('/api/certificates/:name', ENGINEER, async (request, reply) => {
      await certificates[deed](request.params.name);
      reporter.notice(`${signedIn(request).name} ${words} the certificate ${request.params.name}.`);
      await journal.record({
        kind: 'edit',
        event: `Certificate ${words}`,
        user: signedIn(request).name,
        comment: request.params.name,
      });
      return reply.code(204).send();
    });
  }
}
