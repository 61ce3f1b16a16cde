import type { FastifyRequest } from 'fastify';
import type { TOOL_ROUTES } from '../../../shared/api/connection-tools.ts';
import type { CONNECTION_ROUTES } from '../../../shared/api/connections.ts';
import { connectionSchema } from '../../../shared/drivers/schemas.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import type { Driver } from '../../drivers/driver.ts';
import type { ConnectionTool } from '../../drivers/host-protocol.ts';
import { CONNECTION_TOOLS } from '../../drivers/registry.ts';
import { listSerialPorts } from '../../drivers/serial-ports.ts';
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
  const handlerOf =
    (tool: ConnectionTool): unknown =>
    async ({ params, query }: { params: { name: string }; query: unknown }) => {
      const fault = tool.faultIn?.(query);
      if (fault !== undefined) throw new HttpError(400, fault);
      const answer = await tool.run(driverOf(params.name), query);
      if (!answer) throw new HttpError(400, `"${params.name}" is no ${tool.connection}`);
      return answer;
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
      const { settings, ...device } = body;
      const unset: KeyFault[] = [];
      const read = validate(connectionSchema, substituteEnvironment(settings, environment, unset));
      const [fault] = [...unset, ...('faults' in read ? read.faults : [])];
      if (fault || 'faults' in read) throw new HttpError(400, fault?.message ?? '');
      return testConnection(plant.connections, read.output, device);
    },

    ...(Object.fromEntries(
      Array.from(CONNECTION_TOOLS, ([route, tool]) => [route, handlerOf(tool)]),
    ) as Handlers<typeof TOOL_ROUTES>),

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
