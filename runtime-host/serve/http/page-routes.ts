import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { WEB_FOLDER } from '../../base/files/installation.ts';
import { PUBLIC } from './route-rules.ts';

/** The pages hold no plant data, and show the sign-in form themselves, so they are public. */
export async function addPageRoutes(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: WEB_FOLDER,
    serve: false,
    cacheControl: false,
    preCompressed: true,
  });

  for (const route of ['/', '/view/*'])
    app.get(route, PUBLIC, (_request, reply) => reply.sendFile('viewer/index.html'));

  app.get('/designer', PUBLIC, (_request, reply) => reply.sendFile('designer/index.html'));

  // An asset's name holds the hash of its content.
  app.get<{ Params: { name: string } }>('/assets/:name', PUBLIC, (request, reply) =>
    reply
      .header('cache-control', 'public, max-age=31536000, immutable')
      .sendFile(request.params.name, join(WEB_FOLDER, 'assets')),
  );
}
