import { join } from 'node:path';
import type { PAGE_ROUTES } from '../../../shared/api/pages.ts';
import { WEB_FOLDER } from '../../base/files/installation.ts';
import type { Handlers } from './handlers.ts';

/** The server must have `@fastify/static`, with `WEB_FOLDER` as its root. */
export function pageHandlers(): Handlers<typeof PAGE_ROUTES> {
  return {
    'GET /': ({ reply }) => reply.sendFile('viewer/index.html'),
    'GET /view/*': ({ reply }) => reply.sendFile('viewer/index.html'),
    'GET /designer': ({ reply }) => reply.sendFile('designer/index.html'),
    // An asset's name holds the hash of its content, so a browser may keep it for ever.
    'GET /assets/:name': ({ params, reply }) =>
      reply
        .header('cache-control', 'public, max-age=31536000, immutable')
        .sendFile(params.name, join(WEB_FOLDER, 'assets')),
  };
}
