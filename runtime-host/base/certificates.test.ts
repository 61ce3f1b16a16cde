import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Certificates } from './certificates.ts';

test('of two own certificates that are offered at once, both makers get the first', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'mnemo-certificates-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const kept = await Promise.all(['first', 'second'].map((pem) => new Certificates(folder).keepOwn(pem)));
  const { ownFile } = new Certificates(folder);
  expect([...kept, await readFile(ownFile, 'utf8')]).toEqual(['first', 'first', 'first']);
  expect((await stat(ownFile)).mode & 0o777).toBe(0o600);
});
