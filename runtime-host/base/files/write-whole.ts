import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';

/** Writes and syncs a temporary file, then renames it, so that no reader and no crash sees half a file. */
export async function writeWhole(path: string, content: Uint8Array | string, mode?: number): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeFileAtomic(path, Buffer.from(content), mode === undefined ? {} : { mode });
}
