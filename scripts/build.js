import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { gzipAsync } from '@gfx/zopfli';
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

for (const mode of ['viewer', 'designer']) await build({ root: ROOT, mode });

const assets = join(ROOT, 'dist', 'web', 'assets');
for (const name of readdirSync(assets).filter((each) => /\.(js|css)$/.test(each))) {
  const bytes = readFileSync(join(assets, name));
  // The best effort takes seconds, which only the viewer's first load is worth. Browsers take Brotli only over HTTPS.
  const isFirstLoad = name.startsWith('viewer');
  writeFileSync(
    join(assets, `${name}.gz`),
    isFirstLoad ? await gzipAsync(bytes, { numiterations: 1 }) : gzipSync(bytes),
  );
  if (isFirstLoad) writeFileSync(join(assets, `${name}.br`), brotliCompressSync(bytes));
}
writeFileSync(BUILD_STAMP, digest);
