import type { PageChoice, QUERY_ROUTES, TagEntry, TagPage } from '../../../shared/api/queries.ts';
import { joinPath, lastName, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import { runInSlices } from '../../base/slices.ts';
import { answerFor } from '../queries/answers.ts';
import { answerQuery } from '../queries/invoke.ts';
import { searchTags } from '../queries/search.ts';
import type { Handlers } from './handlers.ts';
import { toHttpError } from './http-error.ts';
import type { Services } from './services.ts';

export function queryHandlers({ plant, ids }: Services): Handlers<typeof QUERY_ROUTES> {
  const entryFor = (path: string): TagEntry => {
    const tag = plant.tag(path);
    const { dataType, types, caption, unit, writeRole, link, isArchived } =
      plant.scan.model.describe(path) ?? tag.description;
    const described = {
      name: lastName(path),
      type: types?.[0] ?? dataType,
      dataType,
      caption,
      unit,
      writeRole,
      link,
      isArchived,
      members: plant.scan.model.countMembers(tag),
    };
    return { ...(dataType ? answerFor(tag, path) : { path }), ...described };
  };
  const pageOf = (paths: readonly string[], total: number, { offset, limit }: PageChoice): TagPage => ({
    total,
    next: offset + limit < total ? offset + limit : null,
    // An edit may have come in while the search was going on.
    tags: paths.filter((path) => plant.scan.model.find(path)).map(entryFor),
  });
  const browse = (path: string, call: { readonly page: PageChoice }): TagPage => {
    const names = plant.scan.model.memberNames(plant.tag(path).path);
    const { offset, limit } = call.page;
    return pageOf(
      names.slice(offset, offset + limit).map((name) => joinPath(path, name)),
      names.length,
      call.page,
    );
  };

  return {
    // An unknown tag is refused before a faulty page is, so these handlers read the page last.
    'GET /api/browse': (call) => browse(ROOT_PATH, call),

    'GET /api/browse/*': (call) => browse(call.params['*'], call),

    'GET /api/search': async (call) => {
      const search = { ...call.query, under: plant.tag(call.query.under) };
      const { total, paths } = await runInSlices(searchTags(plant.scan.model, search, call.page));
      return pageOf(paths, total, call.page);
    },

    'POST /api/invoke': async ({ request, reply }) => {
      // The answer to a faulty query quotes its transaction, so `answerQuery` parses the body itself.
      const { answer, refusal } = await answerQuery(request.body, plant.scan.model, ids);
      reply.code(toHttpError(refusal)?.statusCode ?? 200);
      return answer;
    },
  };
}
