import { z } from 'zod';
import { StoredJson } from '../../base/files/stored-json.ts';

/** A backup is a gzipped tar with these three at its top. */
export const PARTS = { manifest: 'mnemo-backup.json', project: 'project', data: 'data' } as const;

const VERSION = 1;
const manifestSchema = z.object({ time: z.string(), mnemo: z.string() });

export function manifestAt(path: string): StoredJson<z.output<typeof manifestSchema>> {
  return new StoredJson(path, VERSION, manifestSchema);
}
