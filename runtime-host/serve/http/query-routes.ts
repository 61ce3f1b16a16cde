import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { isOfType } from '../../../shared/model/tag.ts';
import { joinPath, lastName, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import { answerFor } from '../queries/answers.ts';
import { answerQuery } from '../queries/invoke.ts';
import { readInput, toHttpError } from './http-error.ts';
import { VIEW } from './route-rules.ts';
import type { Services } from './services.ts';

const pageSchema = z.object({
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});
const searchSchema = z.object({
  text: z.string().default(''),
  type: z.string().optional(),
  under: z.string().default(ROOT_PATH),
});

export function addQueryRoutes(app: FastifyInstance, { plant, ids }: Services): void {
  const entryFor = (path: string): object => {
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
  const pageOf = <Item>(all: readonly Item[], query: unknown, pathOf: (item: Item) => string): object => {
    const { offset, limit } = readInput(pageSchema, query, '"offset" from 0, and "limit" from 1 to 1000');
    const tags = all.slice(offset, offset + limit).map((item) => entryFor(pathOf(item)));
    return { total: all.length, next: offset + limit < all.length ? offset + limit : null, tags };
  };

  for (const route of ['/api/browse', '/api/browse/*']) {
    app.get<{ Params: { '*'?: string } }>(route, VIEW, ({ params: { '*': path = ROOT_PATH }, query }) =>
      pageOf(plant.tag(path).memberNames ?? [], query, (name) => joinPath(path, name)),
    );
  }

  app.get('/api/search', VIEW, ({ query }) => {
    const { text, type, under } = readInput(searchSchema, query, 'one each of "text", "type" and "under"');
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
    return pageOf(found, query, ({ path }) => path);
  });

  app.post('/api/invoke', VIEW, async ({ body }, reply) => {
    const { answer, refusal } = await answerQuery(body, plant.scan.model, ids);
    return reply.code(toHttpError(refusal)?.statusCode ?? 200).send(answer);
  });
}
