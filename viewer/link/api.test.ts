import { expect, test } from 'vitest';
import { urlOf } from './api.ts';

test('a named parameter stays one segment, and the rest of a path keeps its slashes', () => {
  expect(urlOf('GET /api/connections/:name/nodes', { params: { name: 'a/b *' } })).toBe(
    '/api/connections/a%2Fb%20*/nodes',
  );
  expect(urlOf('GET /api/screens/*', { params: { '*': 'yard/pump #1:$&' } })).toBe(
    '/api/screens/yard/pump%20%231%3A%24%26',
  );
});

test('a query repeats a list with its empty items, and leaves out what is undefined', () => {
  const query = { path: ['A', 'B'], host: ['', 'north'], from: undefined };
  expect(urlOf('GET /api/history.csv', { query })).toBe('/api/history.csv?path=A&path=B&host=&host=north');
  expect(urlOf('GET /api/journal.csv', { query: { limit: undefined } })).toBe('/api/journal.csv');
});
