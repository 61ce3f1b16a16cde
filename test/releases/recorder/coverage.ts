import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../../../scripts/sources.js';
import { clientMessageSchema } from '../../../shared/protocol/client-messages.ts';

/** What is not asked, with the reason. Its keys read like `GET /api/health`, `client write` or `host hello`. */
const UNASKED: Record<string, string> = {};

/** The host's messages have no schema, so their types are read from their declaration. */
function hostMessageTypes() {
  const source = readFileSync(join(ROOT, 'shared/protocol/messages.ts'), 'utf8');
  const types = Array.from(source.matchAll(/readonly type: '([\w-]+)'/g), ([, type]) => type);
  expect(types).toContain('hello');
  return types;
}

/** Fails if a route or a type of message had no question. `file` is what `watch-traffic.cjs` wrote. */
export function expectAllAsked(file: string) {
  const { routes, used } = JSON.parse(readFileSync(file, 'utf8'));
  expect(routes).toContainEqual(expect.objectContaining({ url: '/api/health' }));
  const all = [
    // Fastify derives each HEAD route from its GET route.
    ...routes.filter(({ method }) => method !== 'HEAD').map(({ method, url }) => `${method} ${url}`),
    ...clientMessageSchema.options.map((option) => `client ${option.shape.type.value}`),
    ...hostMessageTypes().map((type) => `host ${type}`),
  ];
  const missed = all.filter((name) => !used.includes(name) && !UNASKED[name]);
  expect(missed, 'give each a question, or a reason in UNASKED').toEqual([]);
}
