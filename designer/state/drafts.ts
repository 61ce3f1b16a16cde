import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Encoding } from '../../shared/document/encoding.ts';

/** A screen's unsaved text, and the version on the host that it was edited from. */
export interface Draft {
  readonly project: string;
  readonly screen: string;
  readonly source: string;
  readonly encoding: Encoding;
  readonly etag: string;
}

interface Schema extends DBSchema {
  drafts: { key: [project: string, screen: string]; value: Draft };
}

/** The version of the drafts' format. */
const VERSION = 1;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  opening ??= openDB<Schema>('mnemo-designer', VERSION, {
    upgrade: (created) => created.createObjectStore('drafts', { keyPath: ['project', 'screen'] }),
  });
  return opening;
}

export async function readDraft(project: string, screen: string): Promise<Draft | undefined> {
  return (await database()).get('drafts', [project, screen]);
}

export async function writeDraft(draft: Draft): Promise<void> {
  await (await database()).put('drafts', draft);
}

export async function dropDraft(project: string, screen: string): Promise<void> {
  await (await database()).delete('drafts', [project, screen]);
}

export async function draftedScreens(project: string): Promise<string[]> {
  const keys = await (await database()).getAllKeys('drafts');
  return keys.flatMap(([owner, screen]) => (owner === project ? screen : []));
}
