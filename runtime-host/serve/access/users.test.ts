import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeProject, writeFiles } from '../../../test/support/projects.ts';
import { Users } from './users.ts';

async function withOneUser() {
  const folder = makeProject({});
  const users = new Users(folder);
  await users.add('night', ['operator'], 'a long password');
  return { folder, users };
}

test('a file of a later version is not overwritten, and locks nobody out', async () => {
  const { folder, users } = await withOneUser();
  expect(users.all).toHaveLength(1);
  writeFiles(folder, { 'users.json': '{"version":2}' });
  await expect(users.add('day', ['viewer'], 'a long password')).rejects.toThrow('users.json');
  expect(readFileSync(join(folder, 'users.json'), 'utf8')).toBe('{"version":2}');
  expect(users.find('night')).toBeDefined();
});

test('the last user stays, even one who is no admin', async () => {
  await expect((await withOneUser()).users.remove('night')).rejects.toThrow('the last user');
});
