import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'vite';
import { BUILD_STAMP, ROOT, sourcesDigest } from './sources.js';

const digest = sourcesDigest();
rmSync(join(ROOT, 'dist'), { recursive: true, force: true });

// Types are checked by `npm run typecheck`. Leaving that out here makes a first start several times faster.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { status } = spawnSync(process.execPath, [tsc, '-p', 'runtime-host', '--noCheck'], {
  cwd: ROOT,
  stdio: 'inherit',
});
if (status !== 0) process.exit(1);

const { SCHEMA_FILE, schemaText } = await import('../dist/runtime-host/project/editor-schema.js');
writeFileSync(join(ROOT, 'dist', SCHEMA_FILE), schemaText());

await build({ root: ROOT });
writeFileSync(BUILD_STAMP, digest);
