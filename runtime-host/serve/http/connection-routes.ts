import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { connectionSchema } from '../../../shared/drivers/schemas.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import type { Driver } from '../../drivers/driver.ts';
import { CONNECTION_TOOLS } from '../../drivers/registry.ts';
import { listSerialPorts } from '../../drivers/serial-ports.ts';
import { deviceSchema, testConnection } from '../../drivers/test-connection.ts';
import { substituteEnvironment } from '../../project/environment.ts';
import { validate } from '../../project/schema-faults.ts';
import { signedIn } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import { ENGINEER } from './route-rules.ts';
import type { Services } from './services.ts';

interface Named {
  Params: { name: string };
}

const testSchema = z.object({ settings: z.looseObject({}) }).and(deviceSchema);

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
    const { settings, ...device } = readInput(testSchema, body, '{ "settings": { "driver": … } }');
    const unset: KeyFault[] = [];
    const read = validate(connectionSchema, substituteEnvironment(settings, environment, unset));
    const [fault] = [...unset, ...('faults' in read ? read.faults : [])];
    if (fault || 'faults' in read) throw new HttpError(400, fault?.message ?? '');
    return testConnection(plant.connections, read.output, device);
  });

  for (const [name, tool] of CONNECTION_TOOLS) {
    app.get<Named>(`/api/connections/:name/${name}`, ENGINEER, async ({ params, query }) => {
      const input = readInput(tool.query, query, tool.expected);
      const fault = tool.faultIn?.(input);
      if (fault !== undefined) throw new HttpError(400, fault);
      const answer = await tool.run(driverOf(params.name), input);
      if (!answer) throw new HttpError(400, `"${params.name}" is no ${tool.connection}`);
      return answer;
    });
  }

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
