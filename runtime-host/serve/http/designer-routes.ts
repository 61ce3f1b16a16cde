import { posix } from 'node:path';
import type { DESIGNER_ROUTES } from '../../../shared/api/designer.ts';
import { pathOfLink } from '../../../shared/document/images.ts';
import type { VersionSummary } from '../../../shared/protocol/messages.ts';
import { renameScreenInScenarios } from '../../engineering/scenarios/written-steps.ts';
import { importScreen } from '../../project/artwork/import-screen.ts';
import { readArtwork } from '../../project/artwork/read-artwork.ts';
import { setHome } from '../../project/set-home.ts';
import { sendUserFile } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import type { Services } from './services.ts';

/** What the designer needs beyond reading and saving a screen. */
export function designerHandlers({ live, store }: Services): Handlers<typeof DESIGNER_ROUTES> {
  const requireScreen = async (name: string): Promise<void> => {
    if (!(await store.has(name))) throw new HttpError(404, `there is no screen "${name}"`);
  };
  const isHome = (name: string): boolean => live.loaded.definition.home === name;

  return {
    'GET /api/model': () => ({
      tags: [...live.loaded.model.descriptions()],
      types: live.loaded.model.typeNames,
    }),

    'PUT /api/project/home': async ({ body, request }) => {
      const { screen } = body;
      await requireScreen(screen);
      await live.edit({ user: signedIn(request).name }, () => setHome(store.folder, screen));
    },

    'DELETE /api/screens/*': async ({ params, request }) => {
      const name = params['*'];
      await live.edit({ user: signedIn(request).name }, async () => {
        await requireScreen(name);
        if (isHome(name)) await setHome(store.folder, undefined);
        await store.remove(name);
      });
    },

    'PATCH /api/screens/*': async ({ params, body, request }) => {
      const name = params['*'];
      const { name: to } = body;
      await live.edit({ user: signedIn(request).name }, async () => {
        await requireScreen(name);
        await store.rename(name, to);
        live.renames.add('screens', new Map([[name, to]]));
        if (isHome(name)) await setHome(store.folder, to);
        await renameScreenInScenarios(store.folder, name, to);
      });
    },

    'GET /api/screen-history/*': async ({ params, query, reply }) => {
      const name = params['*'];
      // A screen that was deleted still has its history, so only the name is checked.
      await store.has(name);
      const versions = await store.history.versions(name);
      if (query.version === undefined) {
        return {
          versions: versions.map(({ id, time, origin }): VersionSummary => ({
            id,
            origin,
            time: new Date(time).toISOString(),
          })),
        };
      }
      const version = versions.find(({ id }) => id === query.version);
      if (!version) throw new HttpError(404, 'there is no such version');
      return sendUserFile(
        reply,
        await store.history.read(name, version),
        'image/svg+xml',
        `"${version.digest}"`,
      );
    },

    'POST /api/import': ({ body, request }) => {
      const { name, update, drawing, pictures } = body;
      const sent = new Map(Object.entries(pictures));
      const findPicture = (link: string): Promise<Uint8Array | undefined> => {
        const picture = sent.get(posix.basename(pathOfLink(link)));
        return Promise.resolve(picture === undefined ? undefined : Buffer.from(picture, 'base64'));
      };
      const artwork = readArtwork(Buffer.from(drawing, 'base64'));
      return live.edit({ user: signedIn(request).name }, () =>
        importScreen(store, artwork, {
          name,
          update,
          findPicture,
          libraries: live.project.symbols.libraries,
        }),
      );
    },
  };
}
