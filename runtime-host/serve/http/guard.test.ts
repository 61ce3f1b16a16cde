import Fastify from 'fastify';
import { expect, test } from 'vitest';
import { guardRoutes } from './guard.ts';

test('a route that declares no rule cannot be added', () => {
  const app = Fastify();
  guardRoutes(app, {}, []);
  expect(() => app.get('/forgotten', () => 'open')).toThrow('declares no access rule');
});
