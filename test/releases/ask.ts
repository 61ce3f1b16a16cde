import { dirname } from 'node:path';
import { expect } from 'vitest';
import { openClient } from './client.ts';
import { differences } from './compare.ts';
import { maskRun } from './masks.ts';
import { CHANGE_QUESTIONS } from './questions/changes.ts';
import { COMMAND_QUESTIONS } from './questions/commands.ts';
import { OTHER_HOST_QUESTIONS, PAST_QUESTIONS } from './questions/past.ts';
import { PRESENT_QUESTIONS } from './questions/present.ts';
import { SOCKET_QUESTIONS } from './questions/socket.ts';
import type { Release } from './release.ts';
import { ASKING, environmentAt } from './timeline.ts';

/** The one list of questions. Each group has a file of its name in a release's `answers/`. */
const GROUPS = {
  past: PAST_QUESTIONS,
  present: PRESENT_QUESTIONS,
  socket: SOCKET_QUESTIONS,
  changes: CHANGE_QUESTIONS,
  commands: COMMAND_QUESTIONS,
  postgres: PAST_QUESTIONS,
  'other-host': OTHER_HOST_QUESTIONS,
};

type Group = keyof typeof GROUPS;

export function openForAsking(release: Release, folder: string, env = {}) {
  return openClient(folder, {
    env: { ...environmentAt(ASKING), ...env },
    credentials: release.json('credentials'),
  });
}

/** Runs a project on a new copy of the release's PostgreSQL, and resolves once the host has sent all it had. */
export async function openWithDatabase(release: Release, folder: string, postgres, name = 'north') {
  const url = await release.loadDatabase(postgres);
  const client = await openForAsking(release, folder, { DATABASE_URL: url, STORE_NAME: name });
  const caughtUp = `SELECT FROM mnemo.hosts WHERE name = '${name}' AND until > ${Date.parse(ASKING)}`;
  await expect.poll(() => postgres.query(url, caughtUp), { interval: 200, timeout: 60_000 }).toHaveLength(1);
  return client;
}

/** The same with an empty data folder. That has no users, so the one-time link signs the viewer in. */
export async function openDatabaseAlone(release: Release, postgres, name = 'north') {
  const client = await openWithDatabase(release, release.copyProject(), postgres, name);
  client.credentials.sessions.viewer = await client.host.allRoles();
  return client;
}

export async function answersTo(group: Group, client, names = Object.keys(GROUPS[group])) {
  const answers = {};
  for (const name of names) {
    try {
      answers[name] = maskRun(await GROUPS[group][name](client), dirname(client.folder));
    } catch (cause) {
      throw new Error(`The question "${name}" in "${group}" got no answer.`, { cause });
    }
  }
  return answers;
}

/** Asks what the release was asked. Questions that were added for a later release are left out. */
export async function expectPinnedAnswers(release: Release, group: Group, client) {
  const pinned = release.json(`answers/${group}`);
  const names = Object.keys(pinned);
  expect(Object.keys(GROUPS[group]), 'a pinned question must stay').toEqual(expect.arrayContaining(names));
  expect.soft(differences(pinned, await answersTo(group, client, names), group)).toEqual([]);
}
