import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell opens a page at a third of the cost.
const BROWSER_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const BROWSER_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.ProgramFiles ?? '', 'Google', 'Chrome', 'Application', 'chrome.exe'),
];

/** The full path of a program on PATH. */
export function findProgram(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/** MNEMO_BROWSER, else a Chromium or Chrome of the system's, else the one that Playwright has downloaded. */
export async function findBrowser() {
  if (process.env.MNEMO_BROWSER) return process.env.MNEMO_BROWSER;
  const installed = BROWSER_NAMES.map(findProgram).find(Boolean) ?? BROWSER_PLACES.find(existsSync);
  if (installed) return installed;
  const { chromium } = await import('playwright-core');
  return [chromium.executablePath()].find(existsSync);
}
