import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../scripts/sources.js';
import { showScreen } from '../support/browser.ts';
import { svg } from '../support/projects.ts';

const SAMPLES = { latin: 'AVG Été 12.5 m³/h ±4 °C µS', cyrillic: 'Насосна', greek: 'ΔΩ' };

test('the trimmed font sets each script and weight as the whole one does', async () => {
  const { page } = await showScreen(svg(''));
  for (const [script, text] of Object.entries(SAMPLES)) {
    const file = `node_modules/@fontsource-variable/inter/files/inter-${script}-wght-normal.woff2`;
    const differences = await page.evaluate(
      async ([family, words, bytes]) => {
        document.fonts.add(new FontFace(family, new Uint8Array(bytes), { weight: '100 900' }));
        const context = document.createElement('canvas').getContext('2d');
        const widthIn = async (font) => {
          await document.fonts.load(font, words);
          context.font = font;
          return context.measureText(words).width;
        };
        const found = [];
        for (const weight of [100, 300, 400, 550, 600, 700, 900])
          found.push(
            (await widthIn(`${weight} 20px "Inter Variable"`)) - (await widthIn(`${weight} 20px ${family}`)),
          );
        return found;
      },
      [script, text, [...readFileSync(join(ROOT, file))]] as const,
    );
    expect(differences, script).toEqual(differences.map(() => expect.closeTo(0, 1)));
  }
});
