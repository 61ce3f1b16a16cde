import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { answerFor } from '../queries/answers.ts';
import { signedIn } from './guard.ts';
import { readInput } from './http-error.ts';
import { ENGINEER, SIGNED_IN, VIEW } from './route-rules.ts';
import type { Services } from './services.ts';

interface TagRoute {
  Params: { '*': string };
}

const writeSchema = z.object({ value: z.union([z.boolean(), z.number(), z.string()]) });

function valueIn(body: unknown): z.output<typeof writeSchema>['value'] {
  return readInput(writeSchema, body, '{ "value": … } with a number, text, true or false').value;
}

export function addTagRoutes(app: FastifyInstance, { plant, reporter }: Services): void {
  app.get<TagRoute>('/api/tags/*', VIEW, (request) =>
    answerFor(plant.tag(request.params['*']), request.params['*']),
  );

  app.put<TagRoute>('/api/tags/*', SIGNED_IN, async (request) => {
    const path = request.params['*'];
    await plant.commands.change(
      signedIn(request),
      { kind: 'write', path, value: valueIn(request.body) },
      request.sender,
    );
    return { path, accepted: true };
  });

  app.get('/api/forces', VIEW, () => ({
    tags: Array.from(plant.scan.values.forced, (tag) => answerFor(tag)),
  }));

  app.put<TagRoute>('/api/forces/*', ENGINEER, async (request) => {
    const [path, value] = [request.params['*'], valueIn(request.body)];
    await plant.forceAs(signedIn(request), path, value, request.sender);
    reporter.notice(`${signedIn(request).name} forced ${path} to ${JSON.stringify(value)}.`);
    return answerFor(plant.tag(path), path);
  });

  app.delete<TagRoute>('/api/forces/*', ENGINEER, async (request) => {
    const path = request.params['*'];
    const wasForced = plant.tag(path).unforced !== undefined;
    await plant.forceAs(signedIn(request), path, undefined, request.sender);
    if (wasForced) reporter.notice(`${signedIn(request).name} released ${path}.`);
    return answerFor(plant.tag(path), path);
  });
}
