// Writes docs/symbols.md, and takes its pictures from a running host.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { parseSvg } from '../shared/document/parse.ts';
import { readLibraries } from './gallery/libraries.js';
import { PAGE_FILE, pageOf } from './gallery/page.js';
import { showroomFiles } from './gallery/showroom.js';
import { findBrowser } from './programs.js';
import { ROOT } from './sources.js';

/** A trend starts empty, so its picture waits for most of its span. */
const TREND_TIME = 110_000;

function signInLinkOf(host) {
  return new Promise((resolve, reject) => {
    let output = '';
    host.stdout.setEncoding('utf8').on('data', (text) => {
      output += text;
      const link = /(http\S+sign-in\S+)\s/.exec(output)?.[1];
      if (link) resolve(link);
    });
    host.on('close', () => reject(new Error(`The host did not start.\n${output}`)));
  });
}

async function takePictures(link, files, screensByPicture) {
  const browser = await chromium.launch({
    executablePath: await findBrowser(),
    args: ['--disable-background-networking', '--disable-lcd-text'],
  });
  try {
    const page = await browser.newPage({ deviceScaleFactor: 1.5 });
    // Commands are dimmed for one who is not signed in.
    await page.goto(link);
    for (const [picture, screen] of screensByPicture) {
      const { width, height } = parseSvg(files[`screens/${screen}.svg`]).root.attributes;
      await page.setViewportSize({ width: Number(width), height: Number(height) });
      await page.goto(new URL(`/view/${screen}?kiosk`, link).href, { waitUntil: 'networkidle' });
      await page.locator('svg[data-state="live"]').first().waitFor();
      await page.locator('svg[data-state="loading"]').first().waitFor({ state: 'detached' });
      if (screen === 'faceplates') await page.waitForTimeout(TREND_TIME);
      const path = join(ROOT, 'docs', 'images', `${picture}.png`);
      await page.screenshot({ path, animations: 'disabled' });
    }
  } finally {
    await browser.close();
  }
}

const libraries = readLibraries();
writeFileSync(PAGE_FILE, await pageOf(libraries));

const files = showroomFiles(libraries);
const folder = mkdtempSync(join(tmpdir(), 'mnemo-gallery-'));
mkdirSync(join(folder, 'screens'));
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

const host = spawn(process.execPath, [join(ROOT, 'bin', 'mnemo.js'), 'run', folder, '--port', '0'], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const closed = once(host, 'close');
try {
  await takePictures(await signInLinkOf(host), files, [
    ...libraries.map(({ name }) => [`symbols-${name}`, `${name}-on`]),
    ['symbols-states', 'states'],
    ['faceplates', 'faceplates'],
  ]);
} finally {
  host.kill();
  await closed;
  rmSync(folder, { recursive: true, force: true });
}
