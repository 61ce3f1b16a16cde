import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { DESIGNER_ROUTES } from '../../../shared/api/designer.ts';
import { SVG } from '../../../shared/api/route.ts';
import type { Model } from '../../plant/model/model.ts';
import { JSON_TYPE, sendUserFile } from './file-transfer.ts';
import { signedIn } from './guard.ts';
import type { Handlers } from './handlers.ts';
import type { Services } from './services.ts';
const TAGS_A_PIECE = 1000;

/** The whole model as JSON, a piece at a time. The scan gets its turn between the pieces. */
async function* modelAsJson(model: Model): AsyncGenerator<string> {
  let piece = '{"tags":[';
  let count = 0;
  for (const description of model.descriptions()) {
    piece += (count > 0 ? ',' : '') + JSON.stringify(description);
    if (++count % TAGS_A_PIECE > 0) continue;
    yield piece;
    piece = '';
    await setImmediate();
  }
  yield `${piece}],"types":${JSON.stringify(model.typeNames)}}`;
}

/** What the designer needs beyond reading and saving a screen. */
export function designerHandlers({ project, plant }: Services): Handlers<typeof DESIGNER_ROUTES> {
  return {
    'GET /api/model': ({ page: { page, ...revisions }, reply }) =>
      page === undefined
        ? reply.type(JSON_TYPE).send(Readable.from(modelAsJson(plant.scan.model), { objectMode: false }))
        : project.ask((calls) => calls.modelPage({ page, ...revisions })),

    'PUT /api/project/home': ({ body, request }) =>
      project.ask((calls) => calls.setHome(signedIn(request).name, body.screen)),

    'DELETE /api/screens/*': ({ params, request }) =>
      project.ask((calls) => calls.removeScreen(signedIn(request).name, params['*'])),

    'PATCH /api/screens/*': ({ params, body, request }) =>
      project.ask((calls) => calls.renameScreen(signedIn(request).name, params['*'], body.name)),

    'GET /api/screen-history/*': async ({ params, query: { version }, reply }) => {
      const name = params['*'];
      if (version === undefined)
        return { versions: await project.ask((calls) => calls.screenVersions(name)) };
      const { bytes, etag } = await project.ask((calls) => calls.screenVersion(name, version));
      return sendUserFile(reply, bytes, SVG, etag);
    },

    'POST /api/import': ({ body, request }) =>
      project.ask((calls) => calls.importDrawing(signedIn(request).name, body)),
  };
}
