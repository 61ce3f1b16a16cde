import type { PageChoice, QUERY_ROUTES, TagEntry, TagPage } from '../../../shared/api/queries.ts';
import { joinPath, lastName, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import { isOfType } from '../../../shared/model/tag.ts';
import { answerFor } from '../queries/answers.ts';
import { answerQuery } from '../queries/invoke.ts';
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
      members: tag.memberNames?.length ?? 0,
    };
    return { ...(dataType ? answerFor(tag, path) : { path }), ...described };
  };
  const pageOf = <Item>(
    all: readonly Item[],
    { offset, limit }: PageChoice,
    pathOf: (item: Item) => string,
  ): TagPage => {
    const tags = all.slice(offset, offset + limit).map((item) => entryFor(pathOf(item)));
    return { total: all.length, next: offset + limit < all.length ? offset + limit : null, tags };
  };
  const browse = (path: string, call: { readonly page: PageChoice }): TagPage =>
    pageOf(plant.tag(path).memberNames ?? [], call.page, (name) => joinPath(path, name));

  return {
    // An unknown tag is refused before a faulty page is, so these handlers read the page last.
    'GET /api/browse': (call) => browse(ROOT_PATH, call),

    'GET /api/browse/*': (call) => browse(call.params['*'], call),

    'GET /api/search': (call) => {
      const { text, type, under } = call.query;
      const words = text.toLowerCase().split(/\s+/);
      const prefix = under === ROOT_PATH ? '' : `${plant.tag(under).path}.`;
      const found = [...plant.scan.model.descriptions()].filter((tag) => {
        if (
          tag.path === ROOT_PATH ||
          !tag.path.startsWith(prefix) ||
          (type !== undefined && !isOfType(tag, type))
        )
          return false;
        const wording = `${tag.path} ${tag.caption ?? ''}`.toLowerCase();
        return words.every((word) => wording.includes(word));
      });
      return pageOf(found, call.page, ({ path }) => path);
    },

    'POST /api/invoke': async ({ request, reply }) => {
      // The answer to a faulty query quotes its transaction, so `answerQuery` parses the body itself.
      const { answer, refusal } = await answerQuery(request.body, plant.scan.model, ids);
      reply.code(toHttpError(refusal)?.statusCode ?? 200);
      return answer;
    },
  };
}
