import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROUTES } from './routes.ts';

test('docs/api.md names every route of the table, and no other', () => {
  const page = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
  // The page writes a parameter in capitals, as in /api/tags/PATH.
  const documented = Array.from(page.matchAll(/`((?:GET|POST|PUT|PATCH|DELETE) \/[^`?]*)/g), ([, route]) =>
    route.replace(/\/[A-Z]+/g, '/*'),
  );
  const declared = Object.keys(ROUTES).map((route) => route.replace(/:\w+/g, '*'));
  expect(new Set(documented)).toEqual(new Set(declared));
});

test('no two subjects declare the same route, where one would silently replace the other', () => {
  const tables = Object.values(import.meta.glob(['./*.ts', '!./*.test.ts'], { eager: true }))
    .flatMap((subject) => Object.entries(subject))
    .filter(([name]) => name.endsWith('_ROUTES'));
  // One table may take in another whole, so each declaration counts once.
  const keys = new Map(
    tables.flatMap(([, table]) => Object.entries(table).map(([key, route]) => [route, key])),
  );
  expect([...keys.values()].sort()).toEqual(Object.keys(ROUTES).sort());
});
