import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import subsetFont from 'subset-font';
import { ROOT } from './sources.js';

const INTER = fileURLToPath(import.meta.resolve('@fontsource-variable/inter/wght.css'));
const LATIN = 'inter-latin-wght-normal.woff2';

/** What the pages import as `mnemo-fonts.css`. It exists only during a build. */
export const FONT_SHEET = join(ROOT, 'dist', 'fonts', 'fonts.css');

/**
 * Declares Inter's light weights apart from the others. Few screens use them, and they are a quarter of the Latin file,
 * which every viewer loads. No character or feature is left out, and a light text loads the whole file.
 */
export async function writeFonts() {
  const folder = dirname(FONT_SHEET);
  const files = join(dirname(INTER), 'files');
  const trimmed = await subsetFont(readFileSync(join(files, LATIN)), undefined, {
    keepAllGlyphs: true,
    variationAxes: { wght: { min: 400, max: 900 } },
  });
  const location = relative(folder, files).replaceAll('\\', '/');
  const whole = readFileSync(INTER, 'utf8').replaceAll('./files', location);
  // A browser chooses by weight before it looks at the characters, so every script is declared for both ranges.
  const light = whole.replaceAll('100 900', '100 399');
  const usual = whole
    .replaceAll('100 900', '400 900')
    .replace(`${location}/${LATIN}`, './inter-latin-from-400.woff2');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'inter-latin-from-400.woff2'), trimmed);
  writeFileSync(FONT_SHEET, light + usual);
}
