import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { isGood } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { Tag } from '../model/tag.ts';
import { signedIn } from './guard.ts';
import { readInput } from './http-error.ts';
import type { Services } from './services.ts';

interface TagRoute {
  Params: { '*': string };
}

interface TagAnswer {
  readonly path: string;
  readonly value: Scalar | null;
  readonly quality: number;
  readonly good: boolean;
  readonly time: string | null;
  readonly attention: boolean;
}

const writeSchema = z.object({ value: z.union([z.boolean(), z.number(), z.string()]) });

function answerFor({ path, description, state }: Tag): TagAnswer {
  const { value, quality, time, attention = false } = state;
  const isTime = description.dataType === 'datetime' && value !== null;
  return {
    path,
    value: isTime ? new Date(Number(value)).toJSON() : value,
    quality,
    good: isGood(quality),
    time: time === 0 ? null : new Date(time).toISOString(),
    attention,
  };
}

export function addTagRoutes(app: FastifyInstance, { plant }: Services): void {
  app.get<TagRoute>('/api/tags/*', { config: { rule: 'view' } }, (request) =>
    answerFor(plant.tag(request.params['*'])),
  );

  app.put<TagRoute>('/api/tags/*', { config: { rule: 'signed-in' } }, async (request) => {
    const path = request.params['*'];
    const { value } = readInput(
      writeSchema,
      request.body,
      '{ "value": … } with a number, text, true or false',
    );
    await plant.change(signedIn(request), { kind: 'write', path, value });
    return { path, accepted: true };
  });
}
