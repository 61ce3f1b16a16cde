import { posix } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { pathOfLink } from '../../../shared/document/images.ts';
import { LIMITS } from '../../../shared/document/limits.ts';
import type { VersionSummary } from '../../../shared/protocol/messages.ts';
import { importScreen } from '../../project/artwork/import-screen.ts';
import { readArtwork } from '../../project/artwork/read-artwork.ts';
import { setHome } from '../../project/set-home.ts';
import { renameScreenInScenarios } from '../../engineering/scenarios/written-steps.ts';
import { sendUserFile, type FileRoute } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import { HttpError, readInput } from './http-error.ts';
import { ENGINEER } from './route-rules.ts';
import type { Services } from './services.ts';

const importSchema = z.object({
  name: z.string(),
  update: z.boolean().default(false),
  drawing: z.string(),
  pictures: z.record(z.string(), z.string()).default({}),
});

/** What the designer needs beyond reading and saving a screen. */
export function addDesignerRoutes(app: FastifyInstance, { live, store }: Services): void {
  const requireScreen = async (name: string): Promise<void> => {
    if (!(await store.has(name))) throw new HttpError(404, `there is no screen "${name}"`);
  };
  const isHome = (name: string): boolean => live.loaded.definition.home === name;

  app.get('/api/model', ENGINEER, () => ({
    tags: [...live.loaded.model.descriptions()],
    types: live.loaded.model.typeNames,
  }));

  app.put('/api/project/home', ENGINEER, async (request, reply) => {
    const { screen } = readInput(z.object({ screen: z.string() }), request.body, '{ "screen": … }');
    await requireScreen(screen);
    await live.edit({ user: signedIn(request).name }, () => setHome(store.folder, screen));
    return reply.code(204).send();
  });

  app.delete<FileRoute>('/api/screens/*', ENGINEER, async (request, reply) => {
    const name = request.params['*'];
    await live.edit({ user: signedIn(request).name }, async () => {
      await requireScreen(name);
      if (isHome(name)) await setHome(store.folder, undefined);
      await store.remove(name);
    });
    return reply.code(204).send();
  });

  app.patch<FileRoute>('/api/screens/*', ENGINEER, async (request, reply) => {
    const name = request.params['*'];
    const { name: to } = readInput(z.object({ name: z.string() }), request.body, '{ "name": … }');
    await live.edit({ user: signedIn(request).name }, async () => {
      await requireScreen(name);
      await store.rename(name, to);
      live.renames.add('screens', new Map([[name, to]]));
      if (isHome(name)) await setHome(store.folder, to);
      await renameScreenInScenarios(store.folder, name, to);
    });
    return reply.code(204).send();
  });

  app.get<FileRoute & { Querystring: { version?: string } }>(
    '/api/screen-history/*',
    ENGINEER,
    async (request, reply) => {
      const name = request.params['*'];
      // A screen that was deleted still has its history, so only the name is checked.
      await store.has(name);
      const versions = await store.history.versions(name);
      if (request.query.version === undefined) {
        return {
          versions: versions.map(({ id, time, origin }): VersionSummary => ({
            id,
            origin,
            time: new Date(time).toISOString(),
          })),
        };
      }
      const version = versions.find(({ id }) => id === request.query.version);
      if (!version) throw new HttpError(404, 'there is no such version');
      return sendUserFile(
        reply,
        await store.history.read(name, version),
        'image/svg+xml',
        `"${version.digest}"`,
      );
    },
  );

  app.post('/api/import', { ...ENGINEER, bodyLimit: 2 * LIMITS.bytes }, (request) => {
    const { name, update, drawing, pictures } = readInput(
      importSchema,
      request.body,
      '{ "name": …, "drawing": base64 }',
    );
    const sent = new Map(Object.entries(pictures));
    const findPicture = (link: string): Promise<Uint8Array | undefined> => {
      const picture = sent.get(posix.basename(pathOfLink(link)));
      return Promise.resolve(picture === undefined ? undefined : Buffer.from(picture, 'base64'));
    };
    const artwork = readArtwork(Buffer.from(drawing, 'base64'));
    return live.edit({ user: signedIn(request).name }, () =>
      importScreen(store, artwork, { name, update, findPicture, libraries: live.project.symbols.libraries }),
    );
  });
}
