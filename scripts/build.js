import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { gzipAsync } from '@gfx/zopfli';
import { build } from 'vite';
import { FONT_SHEET, writeFonts } from './fonts.js';
import { BUILD_STAMP, ROOT, sourcesDigest } from './sources.js';

const digest = sourcesDigest();
rmSync(join(ROOT, 'dist'), { recursive: true, force: true });

await writeFonts();
for (const mode of ['host', 'viewer', 'designer']) await build({ root: ROOT, mode });
rmSync(dirname(FONT_SHEET), { recursive: true });

const schema = execFileSync(process.execPath, [join(ROOT, 'bin', 'mnemo.js'), 'schema']);
writeFileSync(join(ROOT, 'dist', 'project.schema.json'), schema);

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
